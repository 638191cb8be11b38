"""Twenty years in which, up to 2007, a boom draws in safer borrowers. The adjusted series must not show it."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from statsmodels.formula.api import ols

from tests.agency_files import freddie_month, freddie_origination, write_rows
from tests.command import caveats, frame, rows, run

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("boom")]

YEARS = pd.Index(range(1999, 2019), name="year")
# Each quarter's. Half of the purchases have a low score.
PURCHASES = 100
REFINANCES = pd.Series(
    [50, 30, 120, 170, 260, 110, 90, 60, 70, 60, 190, 150, 120, 220, 160, 50, 90, 110, 60, 40], YEARS
)
STOCK = pd.Series(np.linspace(40e6, 59e6, 20), YEARS - 1)
VOLUME = REFINANCES / STOCK.to_numpy() / (REFINANCES / STOCK.to_numpy()).mean()
TRUE_LOW_SHARE = pd.Series(np.linspace(0.6, 0.3, 20), YEARS)
PLANTED_SLOPE = -0.2
LOW_SHARE = TRUE_LOW_SHARE + PLANTED_SLOPE * (VOLUME - 1) * (YEARS <= 2007)
LOW_RATE, HIGH_RATE = 0.5, 0.1


def write_market(folder):
    loans, months = [], []

    def add(quarter, count, **traits):
        ids = [f"F{quarter[2:]}{len(loans) + number:07}" for number in range(count)]
        loans.extend(freddie_origination(loan_id, seller_name="SYNTHETIC BANK", **traits) for loan_id in ids)
        return ids

    for year in YEARS:
        for code, count, share in (("P", PURCHASES, 0.5), ("N", REFINANCES[year], LOW_SHARE[year])):
            low_counts = np.diff(np.round(np.arange(5) * count * share)).astype(int)
            for number, low_count in enumerate(low_counts, start=1):
                low = add(f"{year}Q{number}", low_count, purpose_code=code, credit_score=620)
                high = add(f"{year}Q{number}", count - low_count, purpose_code=code, credit_score=760)
                for ids, rate in ((low, LOW_RATE), (high, HIGH_RATE)) if year == 2006 else ():
                    endings = ["03" if place < 10 * rate else "01" for place in range(10)]
                    months += [
                        freddie_month(id, "2018-01", ending_code=end) for id, end in zip(ids, endings, strict=False)
                    ]
    # 2019 lacks three quarters, and 2020 lies beyond the setting.
    for quarter in ("2019Q1", "2020Q1", "2020Q2", "2020Q3", "2020Q4"):
        add(quarter, 100, purpose_code="N", credit_score=620)
    write_rows(folder / "orig.txt", loans)
    write_rows(folder / "perf.txt", months)
    # Only the ends: the years between are on the line.
    (folder / "stock.csv").write_text("year,mortgage_stock,synthetic\n1998,40000000,true\n2017,59000000,true\n")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("boom")
    write_market(folder / "files")
    (folder / "home").mkdir()
    (folder / "home" / "settings.toml").write_text("stressed_default.min_cell_loans = 40\nrefinance.last_year = 2019")
    run("build", folder / "files", home=folder / "home")
    query = "select *, period::integer as year from marts.risk_series where frequency = 'year' and segment = 'all'"
    series = frame(folder / "home", query).set_index(["measure", "purpose", "year"]).sort_index()
    return SimpleNamespace(home=folder / "home", series=series)


def rate_at(low_share):
    return HIGH_RATE + (LOW_RATE - HIGH_RATE) * low_share


def test_volume_is_relative_to_the_stock_of_the_year_before(built):
    volumes = frame(built.home, "from marts.refinance_volumes").set_index("year")
    np.testing.assert_allclose(volumes["relative_volume"], VOLUME.reindex(volumes.index))
    np.testing.assert_allclose(volumes["share_of_stock"], (4 * REFINANCES / STOCK.to_numpy()).reindex(volumes.index))
    assert "lacks a quarter: 2019." in caveats(built.home, "refinance_years_unusable")
    assert "last_year is earlier: 2020." in caveats(built.home, "refinance_years_unusable")


def test_the_planted_effect_is_removed(built):
    for measure, truth in {"below_660_share": TRUE_LOW_SHARE, "stressed_default_rate": rate_at(TRUE_LOW_SHARE)}.items():
        refinances = built.series.loc[measure, "refi"]
        assert (refinances["value"] - truth).abs().max() > 0.1
        np.testing.assert_allclose(refinances["adjusted_value"], truth.reindex(refinances.index), atol=0.005)


def test_the_years_without_an_effect_and_purchases_are_left_alone(built):
    rates = built.series.loc["stressed_default_rate"]
    for unadjusted in (rates.loc["refi"].loc[2008:2018], rates.loc["purchase"]):
        assert list(unadjusted["adjusted_value"]) == list(unadjusted["value"])


def test_all_loans_weigh_refinances_at_their_mean_volume(built):
    weight = REFINANCES / VOLUME
    expected = (PURCHASES * rate_at(0.5) + weight * rate_at(TRUE_LOW_SHARE)) / (PURCHASES + weight)
    query = """select adjusted_stressed_default_rate from marts.stressed_default_index
               where frequency = 'year' and segment = 'all' and purpose = 'all' and period < '2019' order by period"""
    np.testing.assert_allclose(np.ravel(rows(built.home, query)), expected, atol=0.001)


def test_the_regression_agrees_with_statsmodels(built):
    data = pd.DataFrame({"y": built.series.loc["stressed_default_rate", "refi"]["value"][YEARS], "r": VOLUME - 1})
    data = data.assign(t=(YEARS - 2008) / 10, early=data["r"] * (YEARS <= 2007), late=data["r"] * (YEARS > 2007))
    powers = [f"I(t ** {power})" for power in range(1, 5)]
    fits = {order: ols(f"y ~ early + late + {' + '.join(powers[:order])}", data).fit() for order in range(1, 5)}
    order = min(fits, key=lambda each: fits[each].bic)
    query = """select polynomial_order, early_slope, late_slope, late_p_value, is_early_applied, is_late_applied
               from marts.refinance_regressions
               where measure = 'stressed_default_rate' and segment = 'all' and purpose = 'refi'"""
    expected = (order, *fits[order].params[["early", "late"]], fits[order].pvalues["late"], True, False)
    assert rows(built.home, query) == [pytest.approx(expected)]
    assert expected[1] == pytest.approx(PLANTED_SLOPE * (LOW_RATE - HIGH_RATE), abs=0.001)
