"""The planted monthly hazards that compete for a loan that is up to date. Coefficients are on the log of the hazard."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from python_assets.synthetic.arrays import Flags, Floats, Integers
from python_assets.synthetic.months import month_of

SEASONING_MONTHS = 18
UPDATED_CLTV_CAP_PCT = 130
INCENTIVE_RANGE_PCT = (-1.0, 1.5)
TIGHT_REFINANCING_FROM_MONTH = month_of(2008, 1)


@dataclass(frozen=True)
class DefaultHazard:
    """Of missing a payment, which starts the roll to default.

    The base is a seasoned, plain, owner's 30-year purchase loan: score 720, CLTV 80, DTI 36, unemployment 5%.
    """

    base_rate: float = 0.0017
    score_per_100_points: float = -1.15
    updated_cltv_per_10_points: float = 0.24
    dti_per_10_points: float = 0.28
    unemployment_per_point: float = 0.09
    rate_term_refi: float = 0.35
    cash_out_refi: float = 0.55
    investor: float = 0.25
    second_home: float = 0.1
    short_term: float = -0.45
    long_term: float = 0.25
    adjustable: float = 0.25
    interest_only: float = 0.45
    low_documentation: float = 0.55
    modified: float = 0.7


@dataclass(frozen=True)
class PrepaymentHazard:
    """The base is a seasoned loan at the market rate, with a score of 720 and a CLTV up to 80, before 2008."""

    base_rate: float = 0.013
    incentive_per_point: float = 1.05
    score_per_100_points: float = 0.2
    updated_cltv_per_10_points_over_80: float = -0.25
    investor: float = -0.25
    tight_refinancing: float = -0.5


# A payment that is missed in these months is 90 days late in 2009 to 2011.
CRISIS_MONTHS = (month_of(2008, 11), month_of(2011, 10))
NO_CRISIS_EFFECT = pl.lit(0.0)

DEFAULT = DefaultHazard()
PREPAYMENT = PrepaymentHazard()

SCORE = (pl.col("credit_score") - 720) / 100
IS_INVESTOR = pl.col("occupancy") == "investor"
BORROWER_RISK = DEFAULT.score_per_100_points * SCORE + DEFAULT.dti_per_10_points * (pl.col("dti_pct") - 36) / 10

# The parts of each log hazard that are fixed at origination.
DEFAULT_INDEX = (
    BORROWER_RISK
    + DEFAULT.rate_term_refi * (pl.col("purpose") == "rate_term_refi")
    + DEFAULT.cash_out_refi * (pl.col("purpose") == "cash_out_refi")
    + DEFAULT.investor * IS_INVESTOR
    + DEFAULT.second_home * (pl.col("occupancy") == "second_home")
    + DEFAULT.short_term * (pl.col("term_months") <= 240)
    + DEFAULT.long_term * (pl.col("term_months") > 360)
    + DEFAULT.adjustable * pl.col("is_adjustable")
    + DEFAULT.interest_only * pl.col("is_interest_only")
    + DEFAULT.low_documentation * pl.col("is_low_documentation")
    + pl.col("underwriting")
)
PREPAYMENT_INDEX = PREPAYMENT.score_per_100_points * SCORE + PREPAYMENT.investor * IS_INVESTOR
FORBEARANCE_INDEX = BORROWER_RISK + pl.col("underwriting")


def default_hazard(index: Floats, age: Integers, cltv: Floats, unemployment: Floats, is_modified: Flags) -> Floats:
    log_ratio = (
        index
        + DEFAULT.updated_cltv_per_10_points * (np.minimum(cltv, UPDATED_CLTV_CAP_PCT) - 80) / 10
        + DEFAULT.unemployment_per_point * (unemployment - 5)
        + DEFAULT.modified * is_modified
    )
    hazard: Floats = DEFAULT.base_rate * np.clip(age / SEASONING_MONTHS, 0, 1) * np.exp(log_ratio)
    return hazard


def prepayment_hazard(index: Floats, age: Integers, cltv: Floats, incentive: Floats, month: Integers) -> Floats:
    log_ratio = (
        index
        + PREPAYMENT.incentive_per_point * np.clip(incentive, *INCENTIVE_RANGE_PCT)
        + PREPAYMENT.updated_cltv_per_10_points_over_80 * np.maximum(cltv - 80, 0) / 10
        + PREPAYMENT.tight_refinancing * (month >= TIGHT_REFINANCING_FROM_MONTH)
    )
    hazard: Floats = PREPAYMENT.base_rate * np.clip(2 * age / SEASONING_MONTHS, 0, 1) * np.exp(log_ratio)
    return hazard
