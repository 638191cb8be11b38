"""The economy's tables, made from the macro files that the catalog lists as loaded."""

from collections import defaultdict

import polars as pl

from python_assets.economy.editions import Edition, newest, note_on_displaced, note_on_used
from python_assets.economy.gaps import monthly_values
from python_assets.economy.loading import RECORDS_TABLE
from python_assets.files import replacing
from python_assets.home import Home
from python_assets.sources.lake import MACRO_SOURCE, Lake

DESCRIPTIONS = {
    "house_prices": "FHFA's all-transactions house price indices, by area and year or quarter.",
    "consumer_prices": "The consumer price index for all urban consumers, by month.",
    "mortgage_rates": "Freddie Mac's 30-year fixed mortgage rate, as the mean of each month's weeks.",
    "unemployment_rates": "Each state's seasonally adjusted unemployment rate, by month.",
    "delineations": "The counties of each metropolitan and micropolitan area, in every edition that is loaded.",
    "loan_limits": "FHFA's conforming loan limits, by year and county.",
    "mortgage_stock": "The stock of mortgages by year, as the user gave it.",
    "state_panels": "Foreclosure or delinquency rates by state and period: the user's, the New York Fed's, the CFPB's.",
    "risk_indices": "The user's own index of local economic risk, by state and period.",
    "editions": "Each series in each macro file, and whether that edition is the one used.",
}

_TEXT, _WHOLE, _NUMBER, _FLAG, _DATE = pl.String(), pl.Int64(), pl.Float64(), pl.Boolean(), pl.Date()
SCHEMAS: dict[str, dict[str, pl.DataType]] = {
    "house_prices": {
        **dict.fromkeys(("frequency", "area_type", "area_code", "area_name"), _TEXT),
        "year": _WHOLE,
        "period": _TEXT,
        "house_price_index": _NUMBER,
    },
    "consumer_prices": {"month": _DATE, "consumer_price_index": _NUMBER, "is_filled": _FLAG},
    "mortgage_rates": {"month": _DATE, "mortgage_rate_pct": _NUMBER, "is_filled": _FLAG},
    "unemployment_rates": {"state": _TEXT, "month": _DATE, "unemployment_rate_pct": _NUMBER, "is_filled": _FLAG},
    "delineations": {
        "edition_year": _WHOLE,
        **dict.fromkeys(("county_fips", "state", "cbsa_code", "cbsa_name", "division_code"), _TEXT),
        "is_metropolitan": _FLAG,
    },
    "loan_limits": {
        "year": _WHOLE,
        **dict.fromkeys(("county_fips", "state", "cbsa_code"), _TEXT),
        **dict.fromkeys(("one_unit_limit", "two_unit_limit", "three_unit_limit", "four_unit_limit"), _WHOLE),
    },
    "mortgage_stock": {"year": _WHOLE, "mortgage_stock": _NUMBER},
    "state_panels": {
        **dict.fromkeys(("panel", "measure", "loan_group", "state", "period"), _TEXT),
        "year": _WHOLE,
        **dict.fromkeys(("rate", "loan_count"), _NUMBER),
    },
    "risk_indices": {"state": _TEXT, "period": _TEXT, "year": _WHOLE, "risk_index": _NUMBER},
    "editions": {
        **dict.fromkeys(("series", "path", "file_name", "first_period", "last_period"), _TEXT),
        "is_used": _FLAG,
        **dict.fromkeys(("note", "filled_periods"), _TEXT),
    },
}
_MONTHLY_VALUES = {
    "consumer_prices": "consumer_price_index",
    "mortgage_rates": "mortgage_rate_pct",
    "unemployment_rates": "unemployment_rate_pct",
}


def write_economy(home: Home, catalog: pl.DataFrame) -> dict[str, int]:
    """Write every table to lake/economy/, empty where it has no input, and return their row counts."""
    parts = {name: [pl.DataFrame(schema=schema)] for name, schema in SCHEMAS.items()}
    for series, editions in sorted(_editions_by_series(Lake(home), catalog).items()):
        name = next(name for name in SCHEMAS if series.startswith(name))
        used = newest(editions)
        parts[name].append(rows := _rows_of(name, used))
        parts["editions"].append(_described(editions, used, _filled_months(rows)))
    tables = {name: pl.concat(frames) for name, frames in parts.items()}
    for name, table in tables.items():
        with replacing(home.lake / "economy" / f"{name}.parquet") as draft:
            table.write_parquet(draft)
    return {name: table.height for name, table in tables.items()}


def _editions_by_series(lake: Lake, catalog: pl.DataFrame) -> dict[str, list[Edition]]:
    editions = defaultdict(list)
    files = catalog.filter(status="loaded", source=MACRO_SOURCE).sort("path")
    for path, file_name, file_id in files.select("path", "file_name", "file_id").iter_rows():
        records = pl.read_parquet(lake.path(MACRO_SOURCE, RECORDS_TABLE, file_id), glob=False)
        for (series,), rows in records.group_by("series"):
            editions[str(series)].append(Edition(str(series), path, file_name, file_id, rows))
    return editions


def _rows_of(name: str, edition: Edition) -> pl.DataFrame:
    rows = edition.records.sort("area_code", "period")
    if name in _MONTHLY_VALUES:
        months = monthly_values(rows, is_geometric=name == "consumer_prices")
        rows = months.rename({"value": _MONTHLY_VALUES[name]}).with_columns(state=pl.lit(rows["area_code"][0]))
    return rows.select(pl.col(column).cast(dtype) for column, dtype in SCHEMAS[name].items())


def _filled_months(rows: pl.DataFrame) -> str | None:
    if "is_filled" not in rows.columns:
        return None
    return ", ".join(f"{month:%Y-%m}" for month in rows.filter("is_filled")["month"]) or None


def _described(editions: list[Edition], used: Edition, filled: str | None) -> pl.DataFrame:
    rows = [
        (edition.series, edition.path, edition.file_name, edition.first_period, edition.last_period)
        + ((True, note_on_used(used, editions), filled) if edition is used else _displaced(edition, used))
        for edition in editions
    ]
    return pl.DataFrame(rows, SCHEMAS["editions"], orient="row")


def _displaced(edition: Edition, used: Edition) -> tuple[bool, str, None]:
    return False, note_on_displaced(edition, used), None
