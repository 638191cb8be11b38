"""The public series as tables, from the files that the lake holds."""

from collections.abc import Iterator

import dagster as dg
import polars as pl

from python_assets.economy.tables import DESCRIPTIONS, write_economy
from python_assets.home import Home
from python_assets.refresh.assets import refreshed
from python_assets.sources.lake import Lake


@dg.multi_asset(
    specs=[
        dg.AssetSpec(
            ["economy", name],
            description=description,
            deps=[dg.AssetKey(["lake", "files"])],
            group_name="economy",
            kinds={"python", "parquet"},
        )
        for name, description in DESCRIPTIONS.items()
    ]
)
def choose_editions(home: dg.ResourceParam[Home]) -> Iterator[dg.MaterializeResult[None]]:
    files = {f"economy/{name}": home.lake / "economy" / f"{name}.parquet" for name in DESCRIPTIONS}
    yield from refreshed(
        home, files, ["lake/files"], lambda: write_economy(home, pl.read_parquet(Lake(home).catalog, glob=False))
    )
