"""The fits in batches against statsmodels on the whole matrix."""

import numpy as np
import pytest
import statsmodels.api as sm
from scipy.special import expit
from sklearn.metrics import roc_auc_score

from python_assets.regression.batches import Batch
from python_assets.regression.least_squares import fit_least_squares
from python_assets.regression.logit import fit_logit

ROWS = 6000


@pytest.fixture
def sample():
    rng = np.random.default_rng(5)
    x = np.column_stack([np.ones(ROWS), rng.normal(720, 50, ROWS), rng.normal(size=ROWS), rng.random((ROWS, 2)) < 0.2])
    return x, (rng.random(ROWS) < expit(x @ [5, -0.011, 0.5, 0.4, -0.3])).astype(float)


def in_batches(x, y, rows=700):
    positions = np.arange(x.shape[1])
    return (lambda: (Batch(x[i : i + rows], y[i : i + rows], positions) for i in range(0, len(y), rows))), x.shape[1]


def assert_like(fit, expected, contrasts):
    found = fit.estimates.of(contrasts)
    assert found["estimate"] == pytest.approx(expected.params, rel=1e-7)
    assert found["standard_error"] == pytest.approx(expected.bse, rel=1e-6)
    assert found["p_value"] == pytest.approx(expected.pvalues, rel=1e-4)


def reference_logit(x, y):
    return sm.Logit(y, x).fit(cov_type="HC0", disp=False)


@pytest.mark.parametrize("start", [None, np.array([40.0, 0, 9, 0, 0])], ids=["cold", "from far off"])
def test_the_logit_matches_statsmodels(sample, start):
    x, y = sample
    fit, expected = fit_logit(*in_batches(x, y), start=start), reference_logit(x, y)
    assert_like(fit, expected, np.eye(5))
    assert (fit.log_likelihood, fit.pseudo_r_squared) == pytest.approx((expected.llf, expected.prsquared))
    auroc = roc_auc_score(y, expected.predict())
    assert (fit.auroc, fit.gini) == pytest.approx((auroc, 2 * auroc - 1), abs=1e-5)


def test_of_collinear_columns_only_their_sum_is_given(sample):
    x, y = sample
    fit = fit_logit(*in_batches(np.column_stack([x, x[:, 4]]), y))
    assert list(np.isnan(fit.estimates.of(np.eye(6))["estimate"])) == [False] * 4 + [True] * 2
    assert_like(fit, reference_logit(x, y), np.column_stack([np.eye(5), np.eye(5)[4]]))


@pytest.mark.parametrize("outcome", [0, 1])
def test_a_level_with_one_outcome_is_set_aside(sample, outcome):
    x, y = sample
    is_level = x[:, 4] == 1
    fit = fit_logit(*in_batches(x, np.where(is_level, outcome, y)))
    assert fit.sums.row_count - fit.estimates.sums.row_count == is_level.sum()
    assert np.isnan(fit.estimates.of(np.eye(5))["estimate"][4])
    assert_like(fit, reference_logit(x[~is_level, :4], y[~is_level]), np.eye(5)[:4])


def test_separation_that_no_single_column_shows_is_found(sample):
    x, y = sample
    # Each dummy has both outcomes, but one without the other decides.
    differs = x[:, 3] != x[:, 4]
    fit = fit_logit(*in_batches(x, np.where(differs, x[:, 3], y)))
    assert fit.sums.row_count - fit.estimates.sums.row_count == differs.sum()
    assert list(np.isnan(fit.estimates.of(np.eye(5))["estimate"])) == [False] * 3 + [True] * 2
    assert_like(fit, reference_logit(x[~differs, :4], y[~differs]), np.column_stack([np.eye(4), np.eye(4)[3]]))


def test_complete_separation_gives_no_coefficients(sample):
    x, _ = sample
    for y in (x[:, 2] > 0.3, np.zeros(ROWS)):
        fit = fit_logit(*in_batches(x, y.astype(float)))
        assert (fit.status, fit.estimates) == ("separated", None)


def test_a_fit_that_has_not_converged_gives_no_coefficients(sample):
    fit = fit_logit(*in_batches(*sample), max_passes=2)
    assert (fit.status, fit.estimates) == ("not_converged", None)


def test_a_missing_value_is_refused(sample):
    x, y = sample
    x[9, 2] = np.nan
    with pytest.raises(ValueError, match="missing or infinite"):
        fit_logit(*in_batches(x, y))


def test_least_squares_matches_statsmodels(sample):
    x, _ = sample
    y = x @ [1, -0.002, 0.1, 0.03, 0] + np.random.default_rng(1).normal(size=ROWS) * (0.2 + x[:, 3])
    fit, expected = fit_least_squares(*in_batches(x, y)), sm.OLS(y, x).fit(cov_type="HC0")
    assert_like(fit, expected, np.eye(5))
    found = (fit.r_squared, fit.adjusted_r_squared, fit.aic, fit.estimates.joint_p_value(np.eye(5)[3:]))
    wald = expected.wald_test(np.eye(5)[3:], scalar=True).pvalue
    assert found == pytest.approx((expected.rsquared, expected.rsquared_adj, expected.aic, wald))
    assert fit_least_squares(*in_batches(x[:3], y[:3])) is None
