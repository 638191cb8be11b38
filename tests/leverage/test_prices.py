import polars as pl
import pytest

from python_assets.economy.tables import SCHEMAS
from python_assets.leverage.prices import price_tables


def by_quarter(indices, peak_first_year=2000):
    """`indices` has a price for each period, like "2000Q1" or "2000"."""
    rows = [
        ("state", "quarter" if "Q" in period else "year", "IA", int(period[:4]), period, float(index))
        for period, index in indices.items()
    ]
    names = ["area_type", "frequency", "area_code", "year", "period", "house_price_index"]
    tables = price_tables(
        pl.DataFrame(rows, names, orient="row"), pl.DataFrame(schema=SCHEMAS["delineations"]), peak_first_year
    )
    return tables["prices"].sort("quarter").to_dict(as_series=False)


def quarters(first_year, prices):
    return {f"{first_year + at // 4}Q{at % 4 + 1}": price for at, price in enumerate(prices)}


def test_an_annual_price_stands_at_the_middle_of_its_year():
    # It doubles every eighth of a year.
    assert by_quarter({"2000": 1, "2001": 256})["price"] == pytest.approx([1, 1, 2, 8, 32, 128, 256, 256])


def test_a_missing_quarter_is_filled_so_that_two_years_back_is_eight_quarters():
    prices = quarters(2000, [80, 100, 0, 144, 150, 150, 150, 150, 160])
    del prices["2000Q3"]
    found = by_quarter(prices)
    assert found["price"][2] == pytest.approx(120)
    assert found["hpi_2y"] == [None] * 8 + [-0.5]
    assert found["hpi_4y"] == [None] * 9


def test_the_fall_from_the_peak_sees_no_future_and_nothing_before_its_first_year():
    found = by_quarter(quarters(1999, [500, 100, 100, 100, 100, 200, 150, 100, 400, 300, 100]))
    assert found["peak_to_trough"] == [None] * 4 + [0, 0, -0.25, -0.5, -0.5, -0.5, -0.75]


def test_a_series_that_may_have_missed_its_peak_has_no_fall():
    assert by_quarter(quarters(2009, [100, 90]))["peak_to_trough"] == [None, None]
