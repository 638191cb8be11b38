import numpy as np
import pytest

from python_assets.stressed_default.adjustment import estimate_adjustments, factors_for
from python_assets.stressed_default.logit import fit_logit
from tests.stressed_default.cohorts import LEVELS, LOG_ODDS, as_cells, made_loans, median_split, statsmodels_logit

FEATURES = {
    "15_20_year": ("term_group", "30_year"),
    "40_year": ("term_group", "30_year"),
    "second_home": ("occupancy", "owner"),
    "investor": ("occupancy", "owner"),
}


def adjustments_of(loans):
    cells = as_cells(loans)
    logit = fit_logit(cells, LEVELS)
    return logit, {each.feature: each for each in estimate_adjustments(cells, logit)}


@pytest.mark.parametrize("count", [8000, 8001])
def test_factors_equal_those_worked_out_loan_by_loan(count):
    loans = made_loans(count, seed=count)
    logit, adjustments = adjustments_of(loans)
    fit = statsmodels_logit(loans, LEVELS)
    assert set(adjustments) == set(FEATURES)
    for feature, (trait, baseline) in FEATURES.items():
        median, lower, upper = median_split(fit, loans, trait, feature, baseline)
        found = adjustments[feature]
        assert (found.median_default_rate, found.lower_factor, found.upper_factor) == pytest.approx(
            (median, lower, upper), rel=1e-7
        )
        having = loans[loans[trait] == feature]
        applied = factors_for(having, trait, logit, list(adjustments.values()))
        np.testing.assert_allclose(applied, np.where(fit.predict(having).round(13) <= median, lower, upper), rtol=1e-7)


def test_planted_factors_are_recovered():
    planted = {"15_20_year": 0.5, "40_year": 1.2, "second_home": 1.1, "investor": 1.5}
    loans = made_loans(
        600_000, seed=4, log_odds={level: odds for level, odds in LOG_ODDS.items() if level not in planted}
    )
    rates = loans["true_rate"] * loans["term_group"].map(planted).fillna(1) * loans["occupancy"].map(planted).fillna(1)
    loans["is_default"] = (np.random.default_rng(5).random(len(loans)) < rates).astype(int)
    _, adjustments = adjustments_of(loans)
    for feature, factor in planted.items():
        # A logit bends a constant factor a little: up for the safer half, down for the riskier.
        assert adjustments[feature].lower_factor == pytest.approx(factor, rel=0.09)
        assert adjustments[feature].upper_factor == pytest.approx(factor, rel=0.06)


def test_loans_that_all_tie_at_the_median_lend_their_factor_to_the_upper_half():
    loans = made_loans(30_000, seed=6)
    alike = (loans[["rate_type", "credit_score_bucket", "cltv_bucket", "term_group"]] == loans.iloc[0, :4]).all(axis=1)
    investor = adjustments_of(loans[(loans["occupancy"] != "investor") | alike])[1]["investor"]
    assert investor.upper_loan_count == 0
    assert investor.upper_factor == investor.lower_factor


def test_a_feature_that_the_cohort_lacks_has_no_factor():
    loans = made_loans(8000, seed=7)
    logit, adjustments = adjustments_of(loans[loans["term_group"] != "40_year"])
    factors = factors_for(loans, "term_group", logit, list(adjustments.values()))
    assert np.array_equal(np.isnan(factors), loans["term_group"] == "40_year")
    assert (factors[loans["term_group"] == "30_year"] == 1).all()


def test_without_its_baseline_no_feature_has_a_factor():
    loans = made_loans(8000, seed=8)
    assert set(adjustments_of(loans[loans["occupancy"] != "owner"])[1]) == {"15_20_year", "40_year"}
