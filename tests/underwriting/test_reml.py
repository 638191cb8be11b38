import numpy as np
import pytest
import statsmodels.api as sm
from scipy.optimize import minimize

from python_assets.underwriting.reml import fit_reml

STATES, YEARS = 12, 9


def made(carry, states=STATES):
    """Errors that are a moving average, with a correlation of carry / (1 + carry²) a year apart."""
    rng = np.random.default_rng(8)
    x = np.dstack([np.ones((states, YEARS)), rng.normal(size=(states, YEARS, 2)).cumsum(axis=1)])
    shocks = rng.normal(0, 0.3, (states, YEARS + 1))
    return x, x @ [1, 0.5, -0.2] + shocks[:, 1:] + carry * shocks[:, :-1]


def dense(x, y, diagonal, beside):
    """The restricted likelihood with the whole covariance written out, and the estimates that go with it."""
    block = diagonal * np.eye(YEARS) + beside * (np.eye(YEARS, k=1) + np.eye(YEARS, k=-1))
    if np.linalg.eigvalsh(block).min() <= 0:
        return -1e9, None, None
    covariance, x, y = np.kron(np.eye(STATES), block), x.reshape(y.size, -1), y.ravel()
    inverse = np.linalg.inv(covariance)
    information = x.T @ inverse @ x
    coefficients = np.linalg.solve(information, x.T @ inverse @ y)
    residuals = y - x @ coefficients
    terms = np.linalg.slogdet(covariance)[1] + np.linalg.slogdet(information)[1] + residuals @ inverse @ residuals
    return -(terms + (len(y) - x.shape[1]) * np.log(2 * np.pi)) / 2, coefficients, np.linalg.inv(information)


@pytest.mark.parametrize("carry", [0.5, -0.4])
def test_the_fit_is_the_maximum_of_the_dense_likelihood(carry):
    x, y = made(carry)
    fit = fit_reml(x, y)
    parameters = (fit.variance, fit.variance * fit.correlation)
    likelihood, coefficients, covariance = dense(x, y, *parameters)
    assert fit.log_likelihood == pytest.approx(likelihood, rel=1e-10)
    np.testing.assert_allclose(fit.coefficients, coefficients, rtol=1e-9)
    np.testing.assert_allclose(fit.covariance, covariance, rtol=1e-9)
    best = minimize(lambda at: -dense(x, y, *at)[0], [0.1, 0], method="Nelder-Mead", options={"xatol": 1e-8})
    assert parameters == pytest.approx(best.x, rel=1e-4)


def test_with_nothing_beside_the_diagonal_it_is_least_squares():
    x, y = made(0.5)
    fit, expected = fit_reml(x, y, correlation=0), sm.OLS(y.ravel(), x.reshape(y.size, -1)).fit()
    np.testing.assert_allclose(fit.coefficients, expected.params, rtol=1e-10)
    np.testing.assert_allclose(fit.covariance, expected.cov_params(), rtol=1e-10)
    states = np.repeat(np.arange(STATES), YEARS)
    clustered = expected.get_robustcov_results("cluster", groups=states, use_correction=False).cov_params()
    np.testing.assert_allclose(fit.clustered_covariance, clustered * STATES / (STATES - 1), rtol=1e-9)


def test_a_planted_correlation_is_recovered():
    assert fit_reml(*made(0.5, states=2000)).correlation == pytest.approx(0.4, abs=0.015)


def test_collinear_columns_give_no_fit():
    x, y = made(0)
    assert fit_reml(np.dstack([x, 2 * x[:, :, 1]]), y) is None
