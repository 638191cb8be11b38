"""The pinned calibration, where an earlier release enters the graph."""

from collections.abc import Iterator

import dagster as dg

from python_assets.build_database import write_tables
from python_assets.build_inputs import settings_of_build
from python_assets.errors import UserError
from python_assets.fingerprints import content_fingerprint
from python_assets.home import Home
from python_assets.refresh.assets import materialization
from python_assets.refresh.ledger import Ledger
from python_assets.releases.pinning import copy_imputed_values, pinned_release, pinned_sources

NAME = "pinned/calibration"


@dg.multi_asset(
    specs=[
        dg.AssetSpec(
            NAME.split("/"),
            description="The cohorts' cells, shocks and imputed values of the pinned release. Empty without a pin.",
            deps=[dg.AssetKey(["lake", "settings"])],
            group_name="stressed_default",
            kinds={"python", "parquet"},
        )
    ]
)
def read_pinned_calibration(home: dg.ResourceParam[Home]) -> Iterator[dg.MaterializeResult[None]]:
    """Always read, since a release's folder may have been restored or replaced."""
    ledger, folder = Ledger(home), home.estimates / "pinned"
    before = ledger.version(NAME)
    ledger.forget([NAME])
    try:
        release = pinned_release(home, settings_of_build(home))
        tables = pinned_sources(home, release)
        copy_imputed_values(home, release, folder / "imputed_values.parquet")
    except UserError as error:
        raise dg.Failure(str(error), allow_retries=False) from None
    write_tables(folder, tables)
    version = content_fingerprint(folder / f"{name}.parquet" for name in (*tables, "imputed_values"))
    ledger.record(NAME, version, ["settings/calibration"], {"row_count": tables["cohort_cells"].num_rows})
    ledger.save()
    yield materialization(ledger, NAME, is_reused=version == before)
