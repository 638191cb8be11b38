"""The stress test's house prices and the user's tables, as dbt reads them."""

from collections.abc import Iterator

import dagster as dg
import polars as pl

from python_assets.build_database import write_tables
from python_assets.build_inputs import settings_of_build
from python_assets.home import Home
from python_assets.leverage.inputs import own_tables
from python_assets.leverage.prices import price_tables
from python_assets.refresh.assets import refreshed
from python_assets.sources.lake import Lake

ECONOMY_TABLES = ("house_prices", "delineations")
READS = ("lake/files", *(f"economy/{name}" for name in ECONOMY_TABLES))
DESCRIPTIONS = {
    "prices": "Each house price series by quarter, with its change in each of the paper's scenarios.",
    "series": "The series that each ZIP code, county, metro code and state has.",
    "scenarios": "The user's own house price scenarios.",
    "population": "The user's population table, with the bounds of each row.",
    "junior_liens": "The records of the user's junior-lien files.",
    "settings": "The years of the transition matrix, apart so that no other setting makes the loans be marked again.",
}


@dg.multi_asset(
    specs=[
        dg.AssetSpec(
            ["leverage", name],
            description=description,
            deps=[dg.AssetKey(read.split("/")) for read in (*READS, "lake/settings")],
            group_name="leverage",
            kinds={"python", "parquet"},
        )
        for name, description in DESCRIPTIONS.items()
    ]
)
def prepare_leverage(home: dg.ResourceParam[Home]) -> Iterator[dg.MaterializeResult[None]]:
    folder, lake = home.estimates / "leverage", Lake(home)

    def prepare() -> None:
        settings = settings_of_build(home).leverage
        prices, delineations = (
            pl.read_parquet(home.lake / "economy" / f"{name}.parquet", glob=False) for name in ECONOMY_TABLES
        )
        tables = price_tables(prices, delineations, settings.peak_first_year)
        tables |= own_tables(lake, pl.read_parquet(lake.catalog, glob=False), settings, delineations)
        write_tables(folder, {name: table.rechunk().to_arrow() for name, table in tables.items()})

    files = {f"leverage/{name}": folder / f"{name}.parquet" for name in DESCRIPTIONS}
    yield from refreshed(home, files, ["settings/leverage", *READS], prepare)
