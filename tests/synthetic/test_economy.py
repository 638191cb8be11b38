import numpy as np
import pytest

from python_assets.synthetic.economy import make_economy
from python_assets.synthetic.months import month_of


@pytest.fixture(scope="module", params=[0, 1999])
def economy(request):
    return make_economy(month_of(2026, 9), request.param)


def test_house_prices_boom_and_bust_in_nevada_far_more_than_in_texas(economy):
    nevada, texas = (economy.house_price_index[:, economy.states.index(state)] for state in ("NV", "TX"))
    start, peak, trough = 0, month_of(2006, 6), month_of(2011, 10)
    assert nevada[peak] > 2 * nevada[start]
    assert nevada[trough] < 0.6 * nevada[peak]
    assert texas[trough] > 0.85 * texas[peak]


def test_unemployment_peaks_in_late_2009_and_april_2020(economy):
    national = economy.unemployment_pct.mean(axis=1)
    assert month_of(2009, 7) <= national[: month_of(2020, 1)].argmax() <= month_of(2010, 6)
    assert national.argmax() == month_of(2020, 4)
    assert national[month_of(2009, 10)] > 2 * national[month_of(2006, 10)]


def test_a_later_end_leaves_the_earlier_months_as_they_were():
    short, long = make_economy(100, seed=4), make_economy(400, seed=4)
    assert short.house_price_index.shape == (101, 51)
    np.testing.assert_allclose(long.house_price_index[:101], short.house_price_index, rtol=1e-12)
    np.testing.assert_allclose(long.unemployment_pct[:101], short.unemployment_pct, rtol=1e-12)
