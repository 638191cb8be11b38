"""The house-price shocks, which need the economy's tables and no loans."""

from collections.abc import Iterator

import dagster as dg
import pandas as pd

from python_assets.build_database import write_tables
from python_assets.build_inputs import settings_of_build
from python_assets.home import Home
from python_assets.market.shocks import shock_tables
from python_assets.refresh.assets import refreshed

ECONOMY_TABLES = ("house_prices", "consumer_prices", "delineations")
DESCRIPTIONS = {
    "losses": "Each metro's and state's house-price trend, and its stress loss in each year.",
    "metro_codes": "The metro whose shock applies to each metro code that a loan may carry.",
    "gaps": "What the shocks lack or assume.",
}


@dg.multi_asset(
    specs=[
        dg.AssetSpec(
            ["shocks", name],
            description=description,
            deps=[*(dg.AssetKey(["economy", table]) for table in ECONOMY_TABLES), dg.AssetKey(["lake", "settings"])],
            group_name="market",
            kinds={"python", "parquet"},
        )
        for name, description in DESCRIPTIONS.items()
    ]
)
def estimate_shocks(home: dg.ResourceParam[Home]) -> Iterator[dg.MaterializeResult[None]]:
    folder = home.estimates / "shocks"

    def estimate() -> None:
        economy = {name: pd.read_parquet(home.lake / "economy" / f"{name}.parquet") for name in ECONOMY_TABLES}
        write_tables(folder, shock_tables(**economy, settings=settings_of_build(home).house_price_shock))

    files = {f"shocks/{name}": folder / f"{name}.parquet" for name in DESCRIPTIONS}
    reads = ["settings/house_price_shock", *(f"economy/{name}" for name in ECONOMY_TABLES)]
    yield from refreshed(home, files, reads, estimate)
