"""The lake: the user's files and settings as Parquet, where the graph starts."""

from collections.abc import Iterator

import dagster as dg
import polars as pl

from python_assets.build_inputs import store_settings
from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.progress import Progress
from python_assets.settings import load_settings
from python_assets.sources.catalog import update_lake

DESCRIPTIONS = {
    "files": "Every file among the inputs, and what became of it.",
    "settings": "The home's settings.toml, checked and with its defaults.",
    "rejected_lines": "Each line that could not be read, with the reason.",
    "freddie_originations": "Freddie Mac's origination records, in any release's layout.",
    "freddie_months": "Freddie Mac's monthly records.",
    "fannie_originations": "Fannie Mae's acquisition records, from either form.",
    "fannie_months": "Fannie Mae's monthly records.",
}


class ReadingConfig(dg.Config):
    skip_unusable: bool = False


@dg.multi_asset(
    specs=[
        dg.AssetSpec(
            ["lake", name],
            description=description,
            deps=[] if name == "files" else [dg.AssetKey(["lake", "files"])],
            group_name="lake",
            kinds={"python", "parquet"},
        )
        for name, description in DESCRIPTIONS.items()
    ]
)
def read_inputs(config: ReadingConfig, home: dg.ResourceParam[Home]) -> Iterator[dg.MaterializeResult[None]]:
    try:
        settings = load_settings(home)
        catalog = update_lake(home, settings.inputs.max_reject_share, Progress(), config.skip_unusable)
        store_settings(home, settings, catalog)
    except UserError as error:
        raise dg.Failure(str(error), allow_retries=False) from None
    loaded = catalog.filter(pl.col("status") == "loaded")
    counts = {
        "files": {"files": catalog.height, "rows_read": int(loaded["rows_read"].sum())},
        "rejected_lines": {"dagster/row_count": int(loaded["rows_rejected"].sum())},
    }
    for name in DESCRIPTIONS:
        yield dg.MaterializeResult(asset_key=["lake", name], metadata=counts.get(name))
