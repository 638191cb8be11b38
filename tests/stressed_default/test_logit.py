import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize
from scipy.special import expit, log_expit

from python_assets.stressed_default.logit import fit_logit
from tests.stressed_default.cohorts import LEVELS, as_cells, made_loans, statsmodels_logit


@pytest.fixture(scope="module")
def loans():
    return made_loans(20_000, seed=1)


def test_cells_give_the_fit_that_statsmodels_gets_from_loans(loans):
    logit = fit_logit(as_cells(loans), LEVELS)
    assert (logit.method, logit.reason) == ("maximum_likelihood", None)
    np.testing.assert_allclose(logit.predict(loans), statsmodels_logit(loans, LEVELS).predict(loans), rtol=1e-7)


def test_the_order_of_cells_does_not_move_a_digit(loans):
    cells = as_cells(loans)
    assert fit_logit(cells.sample(frac=1, random_state=2), LEVELS) == fit_logit(cells, LEVELS)


def test_a_product_that_the_cohort_lacks_has_no_rate(loans):
    logit = fit_logit(as_cells(loans[loans["rate_type"] == "fixed"]), LEVELS)
    assert np.array_equal(np.isnan(logit.predict(loans)), loans["rate_type"] == "adjustable")


@pytest.mark.parametrize(
    ("factor", "absent", "neighbours"),
    [
        ("credit_score_bucket", ["<=579", "580-619"], {"<=579": "620-639", "580-619": "620-639"}),
        ("credit_score_bucket", ["620-639"], {"620-639": "580-619"}),
        ("cltv_bucket", ["61-70"], {"61-70": "71-75"}),
    ],
)
def test_an_empty_bucket_takes_the_nearest_and_of_two_the_riskier(loans, factor, absent, neighbours):
    cohort = loans[~loans[factor].isin(absent)]
    expected = statsmodels_logit(cohort, LEVELS).predict(loans.replace({factor: neighbours}))
    np.testing.assert_allclose(fit_logit(as_cells(cohort), LEVELS).predict(loans), expected, rtol=1e-7)


def test_a_small_cohort_gets_the_mode_under_a_unit_normal_prior():
    loans = made_loans(150, seed=3)
    dummies = pd.get_dummies(loans[list(LEVELS)]).to_numpy(float)
    signs = 2 * loans["is_default"].to_numpy() - 1

    def cost(values):
        return values[1:] @ values[1:] / 2 - log_expit(signs * (values[0] + dummies @ values[1:])).sum()

    best = minimize(cost, np.zeros(dummies.shape[1] + 1), tol=1e-10).x
    logit = fit_logit(as_cells(loans), LEVELS)
    assert (logit.method, logit.reason) == ("penalised", "too few for its coefficients")
    np.testing.assert_allclose(logit.predict(loans), expit(best[0] + dummies @ best[1:]), rtol=1e-4)


def test_a_level_without_defaults_is_penalised_and_never_gets_zero(loans):
    cohort = loans.assign(is_default=loans["is_default"].where(loans["term_group"] != "40_year", 0))
    logit = fit_logit(as_cells(cohort), LEVELS)
    assert logit.reason == "some group has no default, or only defaults"
    assert logit.predict(cohort).min() > 1e-5


def test_two_loans_of_a_rare_level_do_not_set_its_rate(loans):
    common = loans[loans["term_group"] != "40_year"]
    rare = common.nsmallest(2, "true_rate").assign(term_group="40_year", is_default=[0, 1])
    cohort = pd.concat([common, rare])
    logit = fit_logit(as_cells(cohort), LEVELS)
    assert logit.reason == "some level rests on few loans"
    unpenalised = statsmodels_logit(cohort, LEVELS)
    assert unpenalised.predict(rare).tolist() == pytest.approx([0.5, 0.5])
    assert logit.predict(rare).max() < 0.15
    np.testing.assert_allclose(logit.predict(common), unpenalised.predict(common), rtol=0.02)


def test_levels_that_only_occur_together_are_penalised(loans):
    cohort = loans[(loans["rate_type"] == "adjustable") == (loans["occupancy"] == "investor")]
    assert fit_logit(as_cells(cohort), LEVELS).reason == "some levels only occur together"


@pytest.mark.parametrize(
    ("count", "outcome", "reason"), [(0, 0, "no loans"), (50, 0, "no defaults"), (50, 1, "only defaults")]
)
def test_a_cohort_with_one_outcome_gives_no_rate(loans, count, outcome, reason):
    logit = fit_logit(as_cells(loans.head(count).assign(is_default=outcome)), LEVELS)
    assert (logit.method, logit.reason) == ("none", reason)
    assert np.isnan(logit.predict(loans)).all()


def test_a_single_cell_gives_its_own_rate(loans):
    cell = loans.head(1).assign(loan_count=400, default_count=30.5)
    assert fit_logit(cell, LEVELS).predict(cell) == pytest.approx([30.5 / 400])


def test_an_unlisted_level_is_refused(loans):
    with pytest.raises(ValueError, match=r"occupancy.*tenant"):
        fit_logit(as_cells(loans.replace({"occupancy": {"investor": "tenant"}})), LEVELS)
