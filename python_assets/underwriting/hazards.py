"""Yearly hazards of default and prepayment, for a loan whose own traits are held at the panel's means."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy.special import expit, logit

from python_assets.correlation.reading import OLDEST_AGE
from python_assets.regression.batches import Floats
from python_assets.regression.design import ALL, Design, Levels
from python_assets.regression.logit import fit_logit
from python_assets.regression.spool import Frames

ECONOMY = ("updated_ltv", "price_growth", "unemployment")
CONTROLS = ("credit_score", "dti")
TRAITS = ("purpose", "occupancy", "region", "segment")
# Vintages keep the underwriting that no trait shows out of the economy's coefficients. A loan's rate and the year stand
# for the gain from refinancing.
OWN_CONTROLS = {"default": ((), "vintage"), "prepayment": (("interest_rate",), "year")}
MIN_EVENTS, MIN_YEARS = 500, 8
# Loans in forbearance were reported as late, whatever the state's economy.
FORBEARANCE_YEARS = [2020, 2021]


@dataclass(frozen=True)
class Hazard:
    """A logit. Its first array is by age up to OLDEST_AGE, and the others by ECONOMY."""

    by_age: Floats
    slopes: Floats
    errors: Floats
    event_count: int | None = None

    def chance(self, age: int, economy: Floats) -> Floats:
        return np.asarray(expit(self.by_age[min(age, OLDEST_AGE)] + economy @ self.slopes))


def _flat(rate: float, slopes: list[float]) -> Hazard:
    """`rate` is that at an LTV of 70, with prices rising 4% and unemployment at 5.5%."""
    level = logit(rate) - np.dot(slopes, [70, 0.04, 5.5])
    return Hazard(np.full(OLDEST_AGE + 1, level), np.array(slopes), np.full(len(slopes), np.nan))


# The slopes are Model 2's in Ventura and Varotto (2023), Table 8, and the rate is near their Table 5's outside the
# crisis. They give no prepayment, so that is assumed.
PUBLISHED_HAZARDS = {"default": _flat(0.006, [0.0322, -0.962, 0.0283]), "prepayment": _flat(0.15, [0, 0, 0])}


def fit_hazards(frames: Frames, levels: Levels) -> Mapping[str, Hazard] | None:
    """None unless the loan-years determine both. `levels` has TRAITS, age, vintage and year, all as text."""

    def survivors() -> Iterator[pl.DataFrame]:
        """So that the two chances never add up to more than one."""
        return (frame.filter(~pl.col("is_default")) for frame in frames())

    default = _fit("default", "is_default", frames, levels)
    prepayment = _fit("prepayment", "is_prepaid", survivors, levels) if default else None
    return {"default": default, "prepayment": prepayment} if default and prepayment else None


def _fit(name: str, outcome: str, frames: Frames, levels: Levels) -> Hazard | None:
    if len(levels["year"]) < MIN_YEARS or sum(frame[outcome].sum() for frame in frames()) < MIN_EVENTS:
        return None
    numbers, period = OWN_CONTROLS[name]
    design = Design((*ECONOMY, *CONTROLS, *numbers), {trait: levels[trait] for trait in ("age", period, *TRAITS)})
    if not (estimates := fit_logit(design.batches(frames, outcome), len(design.terms)).estimates):
        return None
    unit = np.eye(len(design.terms))
    economy = [design.terms.index((term, ALL)) for term in ECONOMY]
    ages = [design.terms.index(("age", level)) for level in levels["age"]]
    means = estimates.sums.x / estimates.sums.row_count
    means[economy + ages] = 0
    slopes, by_age = estimates.of(unit[economy]), estimates.of(means + unit[ages])["estimate"]
    known = np.flatnonzero(~np.isnan(by_age))
    if np.isnan(slopes["estimate"]).any() or not len(known):
        return None
    # An age without an estimate takes its neighbours'.
    by_age = np.interp(np.arange(len(ages)), known, by_age[known])
    return Hazard(by_age, slopes["estimate"], slopes["standard_error"], int(estimates.sums.y))
