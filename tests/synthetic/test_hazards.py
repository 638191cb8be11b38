"""A Poisson regression on the simulated histories finds the coefficients that docs/synthetic-market.md states."""

import numpy as np
import polars as pl
import pytest
from statsmodels.genmod.families import Poisson
from statsmodels.genmod.generalized_linear_model import GLM

from python_assets.synthetic.economy import make_economy, with_territories
from python_assets.synthetic.events import Event
from python_assets.synthetic.market import simulate_batches
from python_assets.synthetic.months import month_of

SEED, LAST_MONTH = 11, month_of(2012, 12)
QUIET_MONTHS_PER_SAMPLED = 25
AGE = pl.col("month") - pl.col("first_payment_month") + 1
SCORE = (pl.col("credit_score") - 720) / 100
CLTV = 100 * (pl.col("balance_before") + pl.col("junior_balance")) / pl.col("current_value")


@pytest.fixture(scope="module")
def months_at_risk():
    """The months that a loan began up to date."""
    before = {f"{name}_before": pl.col(name).shift() for name in ("loan", "balance", "current_rate_pct", "months_late")}
    rows = pl.concat(
        batch.histories.with_columns(**before)
        .filter(pl.col("loan") == pl.col("loan_before"), months_late_before=0)
        .join(batch.loans.with_columns(loan=pl.int_range(pl.len())), on="loan", maintain_order="left")
        .filter(AGE > 0)
        .with_columns(weight=pl.when(event=Event.NONE).then(QUIET_MONTHS_PER_SAMPLED).otherwise(1))
        .filter(pl.int_range(pl.len()) % pl.col("weight") == 0)
        for batch in simulate_batches(20_000, SEED, LAST_MONTH)
    )
    economy, month = make_economy(LAST_MONTH, SEED), rows["month"].to_numpy()
    return rows.with_columns(
        unemployment=with_territories(economy.unemployment_pct)[month, rows["place_index"].to_numpy()],
        market_rate=economy.mortgage_rate_pct[month],
        junior_balance=pl.col("home_value") * (pl.col("cltv_pct") - pl.col("ltv_pct")) / 100,
    )


def assert_recovered(rows, event, seasoning_months, planted):
    design = rows.select(term.cast(pl.Float64).alias(name) for name, (term, _) in planted.items())
    fit = GLM(
        (rows["event"] == event).cast(pl.Float64).to_numpy(),
        design.to_numpy(),
        Poisson(),
        exposure=rows.select((AGE / seasoning_months).clip(upper_bound=1)).to_series().to_numpy(),
        var_weights=rows["weight"].to_numpy(),
    ).fit(method="newton", start_params=[-5] + [0] * (len(planted) - 1))
    for (name, (_, coefficient)), estimate, error in zip(planted.items(), fit.params, fit.bse, strict=True):
        assert estimate == pytest.approx(coefficient, abs=4 * error), name


def test_the_hazard_of_a_missed_payment_is_the_planted_one(months_at_risk):
    planted = {
        "base": (pl.lit(1), np.log(0.0017)),
        "score": (SCORE, -1.15),
        "cltv": ((CLTV.clip(upper_bound=130) - 80) / 10, 0.24),
        "dti": ((pl.col("dti_pct") - 36) / 10, 0.28),
        "unemployment": (pl.col("unemployment") - 5, 0.09),
        "rate_term_refi": (pl.col("purpose") == "rate_term_refi", 0.35),
        "cash_out_refi": (pl.col("purpose") == "cash_out_refi", 0.55),
        "investor": (pl.col("occupancy") == "investor", 0.25),
        "second_home": (pl.col("occupancy") == "second_home", 0.1),
        "short_term": (pl.col("term_months") <= 240, -0.45),
        "long_term": (pl.col("term_months") > 360, 0.25),
        "adjustable": (pl.col("is_adjustable"), 0.25),
        "interest_only": (pl.col("is_interest_only"), 0.45),
        "low_documentation": (pl.col("is_low_documentation"), 0.55),
        "modified": (pl.col("modification_month") >= 0, 0.7),
        "underwriting": (pl.col("underwriting"), 1),
    }
    assert_recovered(months_at_risk, Event.MISS_PAYMENT, 18, planted)


def test_the_hazard_of_prepayment_is_the_planted_one(months_at_risk):
    planted = {
        "base": (pl.lit(1), np.log(0.013)),
        "incentive": ((pl.col("current_rate_pct_before") - pl.col("market_rate")).clip(-1, 1.5), 1.05),
        "score": (SCORE, 0.2),
        "cltv": ((CLTV - 80).clip(lower_bound=0) / 10, -0.25),
        "investor": (pl.col("occupancy") == "investor", -0.25),
        "from_2008": (pl.col("month") >= month_of(2008, 1), -0.5),
    }
    assert_recovered(months_at_risk, Event.PAY_OFF, 9, planted)
