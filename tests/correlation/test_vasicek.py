from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st
from scipy.stats import norm

from python_assets.correlation import capital_requirement, downturn_default_rate, implied_correlation

Z = NormalDist().inv_cdf(0.999)


def vasicek(pd, correlation):
    return norm.cdf((norm.ppf(pd) + correlation**0.5 * Z) / (1 - correlation) ** 0.5)


@given(st.floats(0.0011, 0.6), st.floats(0, 0.9))
@example(0.3, 0.10)
@example(0.05, 0.6)
def test_a_correlation_comes_back_through_the_formula(pd, correlation):
    downturn = vasicek(pd, correlation)
    # Nearer to 1, a double has too few digits left of the PD.
    assume(downturn < 1 - 1e-6)
    assert implied_correlation([pd], [downturn])[0] == pytest.approx(correlation, abs=1e-9)
    assert downturn_default_rate(pd, correlation) == pytest.approx(downturn)


def test_the_examples_above_pass_a_half():
    assert vasicek(0.3, 0.10) > 0.5 < vasicek(0.05, 0.6)


@given(st.floats(1e-6, 0.0009), st.floats(0, 0.99))
def test_of_two_correlations_the_smaller_is_returned(pd, correlation):
    # Under a PD of 0.1% the downturn PD peaks at this correlation, and then falls again.
    peak, downturn = (Z / norm.ppf(pd)) ** 2, vasicek(pd, correlation)
    assume(abs(correlation - peak) > 1e-3 and downturn >= pd)
    found = float(implied_correlation(pd, downturn))
    assert found < peak
    assert vasicek(pd, found) == pytest.approx(downturn, rel=1e-9)
    assert found == pytest.approx(correlation, abs=1e-9) or correlation > peak


@pytest.mark.parametrize(
    "pds",
    [
        (0.02, 0.01),
        (0.0001, 0.00005),
        (0.0001, 0.3),
        (0.0005, 0.9),
        (0, 0.1),
        (0, 0),
        (0.1, 1),
        (1, 1),
        (np.nan, 0.1),
        (0.9, 0.8),
    ],
)
def test_where_no_correlation_fits_there_is_none(pds):
    assert np.isnan(implied_correlation(*pds))


def test_arrays_keep_their_shape_and_equal_pds_give_zero():
    found = implied_correlation([[0.01], [0.02]], [0.01, 0.02])
    assert found.shape == (2, 2)
    assert list(found.diagonal()) == [0, 0]


def test_a_percent_is_refused():
    with pytest.raises(ValueError, match="downturn_pd has the value 5"):
        implied_correlation([0.01], [5])


@pytest.mark.parametrize(("pd", "risk_weight_pct"), [(0.001, 10.69), (0.01, 56.40), (0.05, 148.22), (0.2, 253.12)])
def test_capital_gives_the_committees_illustrative_risk_weights(pd, risk_weight_pct):
    """Basel II (2006), Annex 5: residential mortgages at a loss given default of 45%."""
    assert 1250 * capital_requirement(pd, 0.15, 0.45) == pytest.approx(risk_weight_pct, abs=0.005)


def test_capital_takes_no_pd_under_the_floor():
    assert capital_requirement(0.0001, 0.15, 0.25) == pytest.approx(0.25 * (vasicek(0.0005, 0.15) - 0.0005))
