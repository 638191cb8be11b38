"""From loan-years to correlations and prices, against statsmodels and a grid that is written out in full."""

from itertools import product
from types import SimpleNamespace

import numpy as np
import pandas as pd
import polars as pl
import pytest
import statsmodels.formula.api as smf

from python_assets.correlation import capital_requirement, implied_correlation
from python_assets.correlation.capital import capital_by_level
from python_assets.correlation.crisis_logit import CrisisModel
from python_assets.correlation.effects import Effects, effects_of, peak_age
from python_assets.correlation.grid import correlations_by_pair
from python_assets.correlation.pricing import fit_pricing, interest_spreads, lifetime_interest
from tests.correlation.planted import LEVELS, assert_matches, loan_years, papers_logit, references_in

GRID = {"credit_score": [550, 650, 750, 850], "dti": range(0, 61, 10), "updated_ltv": range(0, 121, 20)}
GRID |= {trait: levels for trait, levels in LEVELS.items() if trait != "age"}


def fitted(rows, number=3):
    model = CrisisModel(LEVELS, number)
    fit = model.fit(lambda: rows.iter_slices(9000))
    return SimpleNamespace(
        rows=rows,
        peak=peak_age(model, fit.estimates),
        coefficients=model.coefficients(fit, fit.estimates),
        effects=effects_of(model, fit.estimates, "2"),
    )


@pytest.fixture(scope="module")
def panel():
    return fitted(loan_years(30_000))


@pytest.fixture(scope="module")
def grid(panel):
    """Each combination with its PDs from statsmodels, at the peak age and its region's mean economy."""
    rows = panel.rows.to_pandas()
    logit = papers_logit(rows, 3, references_in(panel.coefficients))
    economy = rows.groupby(["is_crisis", "region"])["unemployment_growth"].mean()
    grid = pd.DataFrame(product(*GRID.values()), columns=list(GRID))
    for name, is_crisis in (("long_run_pd", False), ("downturn_pd", True)):
        growth = grid["region"].map(economy[is_crisis])
        grid[name] = logit.predict(
            grid.assign(crisis=float(is_crisis), age="2", excess_rate=0, unemployment_growth=growth)
        )
    return grid.assign(
        correlation=implied_correlation(grid["long_run_pd"], grid["downturn_pd"]), all="all", excess_rate=0.0
    )


@pytest.mark.parametrize("number", [2, 3])
def test_coefficients_and_robust_errors_match_statsmodels(panel, number):
    found = fitted(panel.rows, number).coefficients
    assert_matches(found, papers_logit(panel.rows.to_pandas(), number, references_in(found)))


def test_the_planted_peak_is_the_reference_age(panel):
    assert panel.peak == "2"


def test_the_pairs_are_those_of_the_whole_grid(panel, grid):
    found = correlations_by_pair(panel.effects).to_pandas().set_index(["trait", "other_trait"]).sort_index()
    assert 0 < grid["correlation"].isna().mean() < 0.5
    for pair in [
        ("all", "all"),
        ("all", "dti"),
        ("seller", "credit_score"),
        ("updated_ltv", "seller"),
        ("joint", "dti"),
    ]:
        groups = grid.groupby([grid[trait].astype(str) for trait in pair])["correlation"]
        expected = groups.agg(["size", lambda values: values.isna().sum(), "mean", "std", "max"])
        own = found.loc[[pair]].set_index(["level", "other_level"]).loc[list(expected.index)]
        own = own[["combination_count", "without_value_count", "mean", "sd", "max"]]
        np.testing.assert_allclose(own, expected, rtol=1e-5)


def test_the_stored_effects_give_each_loan_its_pds(panel, grid):
    found = Effects.from_frame(panel.effects.as_frame().fill_nan(None)).predict(pl.from_pandas(grid))
    np.testing.assert_allclose(
        [found.long_run_pd, found.downturn_pd], grid[["long_run_pd", "downturn_pd"]].T, rtol=1e-6
    )


def test_a_lender_without_a_default_in_the_crisis_is_reported_and_has_no_correlation(panel):
    is_spared = pl.col("is_crisis") & (pl.col("seller") == "C")
    found = fitted(panel.rows.with_columns(is_default=pl.col("is_default") & ~is_spared))
    lacking = found.coefficients.drop_nulls("reason").select("term", "level", "is_crisis_term", "reason")
    assert lacking.rows() == [("seller", "C", True, "separation")]
    sellers = correlations_by_pair(found.effects).filter(trait="seller", other_trait="all")
    assert list(sellers["mean"].is_null()) == [False, False, True]
    assert list(sellers["undetermined_count"] / sellers["combination_count"]) == [0, 0, 1]


def test_traits_that_only_occur_together_give_pds_only_together(panel):
    purpose = pl.when(pl.col("region") == "east").then(pl.lit("purchase")).otherwise(pl.lit("refi"))
    found = fitted(panel.rows.with_columns(purpose=purpose))
    lacking = found.coefficients.drop_nulls("reason").filter(pl.col("term") != "constant")
    assert set(lacking.select("term", "reason").rows()) == {("region", "collinearity"), ("purpose", "collinearity")}
    pairs = correlations_by_pair(found.effects).filter(trait="region", other_trait="purpose").drop_nulls("mean")
    assert set(pairs.select("level", "other_level").rows()) == {("east", "purchase"), ("west", "refi")}


def test_capital_is_the_mean_by_balance_of_the_loans_with_a_correlation(panel, grid):
    book = grid.assign(balance=1000.0 + grid.index % 7 * 500)
    buckets = pl.DataFrame({"trait": "dti", "level": ["low", "high"], "above": [None, 20.0], "up_to": [20.0, None]})
    found = capital_by_level(panel.effects, pl.from_pandas(book).iter_slices(999), buckets, 0.3)
    for (trait, level), members in {("dti", "low"): book["dti"] <= 20, ("seller", "B"): book["seller"] == "B"}.items():
        row, loans = found.filter(trait=trait, level=level).row(0, named=True), book[members].dropna()
        assert (row["loan_count"], row["without_correlation_count"]) == (len(loans), members.sum() - len(loans))
        for name, correlation in (("capital_at_implied", loans["correlation"]), ("capital_at_basel", 0.15)):
            capital = capital_requirement(loans["long_run_pd"], correlation, 0.3)
            assert row[name] == pytest.approx(np.average(capital, weights=loans["balance"]), rel=1e-5)


SLOPES = {"A": 1.0, "B": 4.0, "C": -2.0}


@pytest.fixture(scope="module")
def priced():
    rng = np.random.default_rng(2)
    loans = loan_years(8000, seed=3).with_columns(
        ltv="updated_ltv", channel=pl.lit("only"), correlation=rng.uniform(0, 0.06, 8000)
    )
    premium = pl.col("seller").replace_strict(SLOPES) * pl.col("correlation") + 0.1 * (pl.col("seller") == "C")
    return loans.with_columns(excess_rate=premium - 0.002 * pl.col("credit_score") + rng.normal(1.4, 0.1, 8000))


@pytest.mark.parametrize("model", [1, 2, 3])
def test_pricing_matches_statsmodels(priced, model):
    found = fit_pricing(lambda: priced.iter_slices(3000), LEVELS | {"channel": ["only"]}, model).coefficients()
    traits = {trait: f"C({trait}, Treatment({level!r}))" for trait, level in references_in(found).items()}
    assert set(traits) == {"joint", "region", "purpose", *["seller"] * (model > 1)}
    terms = [*traits.values(), *([f"correlation:{traits['seller']}"] if model == 3 else [])]
    formula = "excess_rate ~ credit_score + ltv + dti + price_growth + unemployment_growth + correlation + "
    assert_matches(found, smf.ols(formula + " + ".join(terms), priced.to_pandas()).fit(cov_type="HC0"))


def test_each_lenders_planted_slope_is_recovered(priced):
    fit = fit_pricing(lambda: [priced], LEVELS | {"channel": ["only"]}, 3)
    assert fit.lender_slopes() == pytest.approx(SLOPES, abs=0.35)
    assert fit.same_slope_p_value() < 1e-6


def test_a_lender_with_few_loans_is_not_compared(priced):
    loans = pl.concat([priced.filter(pl.col("seller") != "C"), priced.filter(seller="C").head(10)])
    assert set(fit_pricing(lambda: [loans], LEVELS | {"channel": ["only"]}, 3).lender_slopes()) == {"A", "B"}


def test_lifetime_interest_is_that_of_a_schedule():
    # The payment on $300,000 at 5.5% over 30 years is $1,703.37.
    assert lifetime_interest(5.5) == pytest.approx(360 * 1703.37 - 300_000, abs=2)


def test_the_spread_is_the_dearest_lender_less_the_cheapest(panel, grid):
    interest = pd.Series(lifetime_interest(5.5 + grid["seller"].map(SLOPES) * grid["correlation"]))
    by_loan = interest.groupby([grid[trait] for trait in GRID if trait != "seller"]).agg(["min", "max", "count"])
    spreads = (by_loan["max"] - by_loan["min"]).where(by_loan["count"] > 1).groupby("joint")
    expected = spreads.agg([lambda values: values.isna().sum(), "mean", "std", "max"])
    found = interest_spreads(panel.effects, SLOPES).filter(trait="joint")
    np.testing.assert_allclose(found.select("undetermined_count", "mean", "sd", "max"), expected, rtol=1e-5)
