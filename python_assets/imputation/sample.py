"""A frame of loans as arrays of numbers, with who lacks each factor and who can give it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from python_assets.imputation.draws import Keys, loan_keys
from python_assets.imputation.factors import DOCUMENTATION, FACTORS, FEWEST_DONORS, REFINANCE_TYPE, Factor

Floats = NDArray[np.float64]
Rows = NDArray[np.intp]
# By column name. A category is held as its level's number.
Values = dict[str, Floats]

CATEGORIES = ("state", "rate_type", "property_type", "term_group", "is_default", "is_harp")
NUMBERS = ("interest_rate_pct", "amount", "ltv_pct", "shock_multiplier")


@dataclass(frozen=True)
class Sample:
    """Loans in the order of their keys, whatever the frame's order."""

    frame_rows: Rows
    keys: Keys
    reported: Values
    # Both only for the factors that have enough donors to be imputed.
    donors: dict[Factor, Rows]
    is_missing: dict[Factor, NDArray[np.bool_]]


def as_sample(loans: pd.DataFrame, max_donors: int | None) -> Sample:
    keys, order = np.unique(loan_keys(loans["source"].tolist(), loans["loan_id"].tolist()), return_index=True)
    if len(keys) < len(loans):
        raise ValueError("Some loans to impute share a source and an id.")

    columns = {name: _numbers(loans, name) for name in NUMBERS}
    columns |= {name: pd.factorize(loans[name], sort=True)[0].astype(float) for name in CATEGORIES if name in loans}
    columns |= {factor.column: _factor_values(loans, factor) for factor in FACTORS}
    columns["period"] = _periods(loans["origination_month"])
    reported = {name: values[order] for name, values in columns.items()}

    donors, is_missing = {}, {}
    for factor in FACTORS:
        lacks = np.isnan(reported[factor.column])
        gives = ~lacks & (_numbers(loans, "is_donor")[order] != 0)
        if factor == DOCUMENTATION:
            gives &= _numbers(loans, "is_documentation_implied")[order] != 1
        if factor == REFINANCE_TYPE:
            lacks &= _numbers(loans, "is_refinance")[order] == 1
        if gives.sum() >= FEWEST_DONORS:
            # The lowest keys are a random sample, and the same one in every run.
            donors[factor], is_missing[factor] = np.flatnonzero(gives)[:max_donors], lacks
    return Sample(order, keys, reported, donors, is_missing)


def _numbers(loans: pd.DataFrame, name: str) -> Floats:
    return loans[name].to_numpy(dtype=float, na_value=np.nan) if name in loans else np.full(len(loans), np.nan)


def _factor_values(loans: pd.DataFrame, factor: Factor) -> Floats:
    if not factor.levels or factor.column not in loans:
        return _numbers(loans, factor.column)
    numbers = {level: float(number) for number, level in enumerate(factor.levels)}
    if factor == REFINANCE_TYPE:
        numbers["purchase"] = np.nan
    codes, seen = pd.factorize(loans[factor.column])
    if unknown := set(seen) - set(numbers):
        raise ValueError(f"{factor.column} has levels that are not among {list(numbers)}: {sorted(map(str, unknown))}")
    return np.array([*(numbers[level] for level in seen), np.nan])[codes]


def _periods(origination_months: pd.Series) -> Floats:
    """Months since January 1970."""
    return np.asarray(origination_months.to_numpy(dtype="datetime64[s]").astype("datetime64[M]").astype(float))
