"""House prices by quarter, with the paper's scenarios (Fuster et al. 2016, sections 2.1 and 4.1).

A quarter is a number here: four times its year, plus 0 to 3.
"""

import polars as pl

from python_assets.market.metro_codes import match_metro_codes

FINEST_FIRST = ("zip3", "county", "msa", "state")
SERIES = ("area_type", "frequency", "area_code")

_QUARTER, _PRICE = pl.col("quarter"), pl.col("price")


def price_tables(
    house_prices: pl.DataFrame, delineations: pl.DataFrame, peak_first_year: int, held_quarters: int = 0
) -> dict[str, pl.DataFrame]:
    """`prices` by series and quarter, and `series` by each code that a loan may carry.

    The series that reach the last quarter are held flat for `held_quarters` more.
    """
    prices = _held(quarterly_prices(house_prices), held_quarters).sort(*SERIES, "quarter")
    prices = prices.with_columns(series_id=pl.struct(SERIES).rle_id().cast(pl.Int32))
    series = prices.group_by("series_id", *SERIES).agg(first_quarter=_QUARTER.min(), last_quarter=_QUARTER.max())
    preference = 2 * pl.col("area_type").replace_strict(FINEST_FIRST, range(len(FINEST_FIRST)), return_dtype=pl.Int32)
    series = series.with_columns(preference=preference + (pl.col("frequency") == "year"))
    changes = {
        "hpi_2y": _PRICE.shift(2 * 4) / _PRICE - 1,
        "hpi_4y": _PRICE.shift(4 * 4) / _PRICE - 1,
        "peak_to_trough": peak_to_trough(4 * peak_first_year),
    }
    return {
        "prices": prices.select(
            "series_id", "quarter", "price", **{name: change.over("series_id") for name, change in changes.items()}
        ),
        "series": _with_other_metro_codes(series, delineations).sort("series_id", "area_code"),
    }


def peak_to_trough(first_quarter: int) -> pl.Expr:
    """The deepest fall from an earlier peak so far. A series that starts later may have missed its peak."""
    since = pl.when(first_quarter <= _QUARTER, _QUARTER.min() <= first_quarter).then(_PRICE)
    return (since / since.cum_max() - 1).cum_min()


def quarterly_prices(house_prices: pl.DataFrame) -> pl.DataFrame:
    """Without holes. A year's value stands at its middle, and prices move geometrically between values."""
    is_annual, year = pl.col("frequency") == "year", pl.col("year")
    in_year = pl.col("period").str.tail(1).cast(pl.Int64) - 1
    known = house_prices.filter(pl.col("area_type").is_in(FINEST_FIRST)).select(
        *SERIES,
        time=4.0 * year + pl.when(is_annual).then(1.5).otherwise(in_year),
        first=4 * year + pl.when(is_annual).then(0).otherwise(in_year),
        last=4 * year + pl.when(is_annual).then(3).otherwise(in_year),
        known="house_price_index",
    )
    wanted = (
        known.group_by(SERIES)
        .agg(pl.col("first").min(), pl.col("last").max())
        .select(*SERIES, quarter=pl.int_ranges("first", pl.col("last") + 1, dtype=pl.Int32))
        .explode("quarter")
        .with_columns(time=_QUARTER.cast(pl.Float64))
    )
    both = wanted.join(known.drop("first", "last"), on=[*SERIES, "time"], how="full", coalesce=True)
    between = pl.col("known").log().interpolate_by("time").exp()
    price = pl.coalesce("known", between).forward_fill().backward_fill().over(SERIES)
    return both.sort(*SERIES, "time").select(*SERIES, "quarter", price=price).drop_nulls("quarter")


def _held(prices: pl.DataFrame, count: int) -> pl.DataFrame:
    last = prices.filter(_QUARTER.max() == _QUARTER)
    return pl.concat([prices, *(last.with_columns(_QUARTER + ahead) for ahead in range(1, count + 1))])


def _with_other_metro_codes(series: pl.DataFrame, delineations: pl.DataFrame) -> pl.DataFrame:
    is_metro = pl.col("area_type") == "msa"
    by_frequency = series.filter(is_metro).partition_by("frequency")
    metros = (
        by_loans_code(part.rename({"area_code": "msa"}), delineations).rename({"msa": "area_code"})
        for part in by_frequency
    )
    return pl.concat([series.filter(~is_metro), *metros])


def by_loans_code(rows: pl.DataFrame, delineations: pl.DataFrame) -> pl.DataFrame:
    """Repeats each row for the divisions and the older or newer codes that lead to its `msa`."""
    if not (codes := set(rows["msa"].drop_nulls())):
        return rows
    links = pl.from_pandas(match_metro_codes(codes, delineations.to_pandas())).select(msa="area_code", own="msa")
    return rows.join(links, on="msa", how="left").with_columns(msa="own").drop("own")
