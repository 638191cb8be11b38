"""The market's clock: a month is its distance from January 1999, and a quarter is that distance divided by three."""

import re
from datetime import date
from functools import cache

import polars as pl

FIRST_YEAR = 1999
LAST_YEAR = 2058  # The longest loans then mature in 2099, the last year that the readers take for a date.
LONGEST_LOAN_YEARS = 40


def month_of(year: int, month: int) -> int:
    return (year - FIRST_YEAR) * 12 + month - 1


def last_month_of(quarter: str) -> int:
    match = re.fullmatch(r"([0-9]{4})Q([1-4])", quarter)
    if match is None or not FIRST_YEAR <= int(match[1]) <= LAST_YEAR:
        raise ValueError(f"The last quarter must be like 2026Q3, in {FIRST_YEAR} to {LAST_YEAR}: {quarter!r}")
    return month_of(int(match[1]), 3 * int(match[2]))


def last_complete_quarter(today: date) -> str:
    return quarter_name(month_of(today.year, today.month) // 3 - 1)


def quarter_name(quarter: int) -> str:
    return f"{FIRST_YEAR + quarter // 4}Q{quarter % 4 + 1}"


def quarter_name_of(month: pl.Expr) -> pl.Expr:
    return pl.format("{}Q{}", FIRST_YEAR + month // 12, month % 12 // 3 + 1)


def yyyymm(month: pl.Expr) -> pl.Expr:
    return (FIRST_YEAR + month // 12) * 100 + month % 12 + 1


def mmyyyy(month: pl.Expr) -> pl.Expr:
    """Looked up, which is several times faster than formatting millions of rows."""
    return pl.lit(mmyyyy_by_month()).gather(month)


@cache
def mmyyyy_by_month() -> pl.Series:
    month = pl.int_range(month_of(LAST_YEAR + LONGEST_LOAN_YEARS + 1, 12), eager=True)
    return ((month % 12 + 1) * 10_000 + FIRST_YEAR + month // 12).cast(pl.String).str.zfill(6)
