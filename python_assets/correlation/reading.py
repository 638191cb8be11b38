"""The loan-year panel and the pricing sample, from dbt's tables, in frames of a bounded size and in one order."""

from collections.abc import Iterator, Sequence

import polars as pl
from duckdb import DuckDBPyConnection

from python_assets.correlation.crisis_logit import ECONOMY, LOAN_NUMBERS, TRAITS
from python_assets.regression.design import Levels
from python_assets.settings import CorrelationSettings

# A key counts loan-months, so this is about 400,000 loan-years.
FRAME_KEYS = 4_000_000
FRAME_ROWS = 250_000
OLDEST_AGE = 10
LATEST_YEAR = 9999


def age_level(age: int) -> str:
    return f"{age}+" if age == OLDEST_AGE else str(age)


def levels_of(database: DuckDBPyConnection) -> dict[str, list[str]]:
    """Of all the loans that the panel could hold, with or without a history."""
    query = "select trait, list(distinct level order by level) from marts.vintage_shares group by trait"
    found = dict(database.sql(query).fetchall())
    return {trait: found.get(trait, []) for trait in (*TRAITS, "channel")} | {
        "age": [age_level(age) for age in range(OLDEST_AGE + 1)]
    }


def panel_levels(levels: Levels) -> Levels:
    return {trait: levels[trait] for trait in (*TRAITS, "age")}


def yearly_counts(database: DuckDBPyConnection, settings: CorrelationSettings) -> pl.DataFrame:
    query = """select trait, level, year, year between ? and ? as is_crisis, full_year_loan_count as loan_count,
            full_year_default_count as default_count
        from marts.yearly_default_rates where year <= ? and full_year_loan_count > 0"""
    years = [settings.crisis_first_year, settings.crisis_last_year, settings.last_year or LATEST_YEAR]
    return database.execute(query, years).pl()


def panel_frames(database: DuckDBPyConnection, settings: CorrelationSettings, levels: Levels) -> Iterator[pl.DataFrame]:
    is_crisis = pl.col("year").is_between(settings.crisis_first_year, settings.crisis_last_year)
    columns = ("balance", *LOAN_NUMBERS, "excess_rate", *ECONOMY[2], *ECONOMY[3], *TRAITS)
    for frame in loan_year_frames(database, columns, settings.last_year, levels):
        yield frame.with_columns(is_crisis=is_crisis)


def loan_year_frames(
    database: DuckDBPyConnection, columns: Sequence[str], last_year: int | None, levels: Levels
) -> Iterator[pl.DataFrame]:
    """The whole years with every value. Each has year, vintage, age and is_default too."""
    query = f"""select year, vintage, is_default, {", ".join(columns)},
            if(age < {OLDEST_AGE}, age::varchar, '{age_level(OLDEST_AGE)}') as age
        from intermediate.int_loan_years
        where is_full_year and missing_value = 'none' and year <= ? and loan_key between ? and ?
        order by loan_key, year"""
    [(last,)] = database.sql("select coalesce(max(loan_key), -1) from intermediate.int_loan_traits").fetchall()
    for first in range(0, last + 1, FRAME_KEYS):
        yield _coded(database.execute(query, [last_year or LATEST_YEAR, first, first + FRAME_KEYS - 1]).pl(), levels)


def pricing_frames(
    database: DuckDBPyConnection, settings: CorrelationSettings, levels: Levels
) -> Iterator[pl.DataFrame]:
    query = """select * exclude (source, loan_id, is_complete), ltv as updated_ltv from intermediate.int_loans_priced
        where is_complete and vintage > ? and vintage <= ? order by source, loan_id"""
    years = [settings.crisis_last_year, settings.last_year or LATEST_YEAR]
    for batch in database.execute(query, years).to_arrow_reader(FRAME_ROWS):
        yield _coded(pl.DataFrame(batch), levels)


def _coded(frame: pl.DataFrame, levels: Levels) -> pl.DataFrame:
    return frame.cast({trait: pl.Enum(names) for trait, names in levels.items() if trait in frame.columns})
