"""Adjustment factors for term and occupancy (Davis et al. 2022, section 3.2 and footnote 22)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from python_assets.stressed_default.logit import Floats, Logit

# The loans that the default tables describe.
BASELINES = {"term_group": "30_year", "occupancy": "owner"}


@dataclass(frozen=True)
class Adjustment:
    """One feature's factor for loans predicted at or under the median, and for those above it."""

    trait: str
    feature: str
    median_default_rate: float
    lower_factor: float
    upper_factor: float
    lower_loan_count: int
    upper_loan_count: int


def estimate_adjustments(cells: pd.DataFrame, logit: Logit) -> list[Adjustment]:
    """One for each feature that the cohort's `cells` show beside its baseline."""
    return [
        _adjustment(cells[cells[trait] == feature], logit, trait, feature)
        for trait, baseline in BASELINES.items()
        if baseline in logit.coefficients.get(trait, {})
        for feature in logit.coefficients[trait]
        if feature != baseline
    ]


def factors_for(cells: pd.DataFrame, trait: str, logit: Logit, adjustments: list[Adjustment]) -> Floats:
    """Each row's factor for `trait`, in any year: the cohort's median picks the half. NaN where there is none."""
    predicted = logit.predict(cells)
    factors = np.where(cells[trait] == BASELINES[trait], 1.0, np.nan)
    for adjustment in adjustments:
        if adjustment.trait == trait:
            has_feature = (cells[trait] == adjustment.feature).to_numpy()
            factors[has_feature & (predicted <= adjustment.median_default_rate)] = adjustment.lower_factor
            factors[has_feature & (predicted > adjustment.median_default_rate)] = adjustment.upper_factor
    return factors


def _adjustment(cells: pd.DataFrame, logit: Logit, trait: str, feature: str) -> Adjustment:
    # 1. Predict the loans with the feature as reported, and again with it switched off.
    loans = cells["loan_count"].to_numpy()
    as_reported = logit.predict(cells)
    switched_off = logit.predict(cells.assign(**{trait: BASELINES[trait]}))
    # 2. Split them at the median prediction.
    median = _median_over_loans(as_reported, loans)
    lower = as_reported <= median
    # 3. In each half, divide the one mean by the other. Ties can leave the upper half empty.
    lower_factor, upper_factor = (
        float(loans[half] @ as_reported[half] / (loans[half] @ switched_off[half]))
        for half in (lower, lower if lower.all() else ~lower)
    )
    return Adjustment(
        trait, feature, median, lower_factor, upper_factor, int(loans[lower].sum()), int(loans[~lower].sum())
    )


def _median_over_loans(values: Floats, loans: Floats) -> float:
    order = np.argsort(values)
    running = np.cumsum(loans[order])
    middle_loans = [(running[-1] + 1) // 2, running[-1] // 2 + 1]
    return float(values[order][np.searchsorted(running, middle_loans)].mean())
