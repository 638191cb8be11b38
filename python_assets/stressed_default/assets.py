"""The logits and adjustment factors, between dbt's cells and dbt's scores."""

from collections.abc import Iterator

import dagster as dg

from python_assets.build_database import open_build_database, risk_levels, write_tables
from python_assets.build_inputs import settings_of_build
from python_assets.home import Home
from python_assets.refresh.assets import refreshed
from python_assets.releases.pinning import kept_tables, pinned_release
from python_assets.stressed_default.calibration import calibrate_each

READS = ("intermediate/int_cohort_cells", "seeds/risk_levels", "pinned/calibration")
DESCRIPTIONS = {
    "fits": "How each logit was fitted, and on how many loans and defaults.",
    "coefficients": "Each logit's coefficients.",
    "cell_rates": "The logit's default rate for every cell that it can score.",
    "factors": "Adjustment factors for term and occupancy, under and over the median prediction.",
    "cell_factors": "The adjustment factors that apply in each cell.",
}


@dg.multi_asset(
    specs=[
        dg.AssetSpec(
            ["estimates", name],
            description=description,
            deps=[dg.AssetKey.from_user_string(read) for read in READS],
            group_name="stressed_default",
            kinds={"python", "scikitlearn"},
        )
        for name, description in DESCRIPTIONS.items()
    ]
)
def fit_logits(home: dg.ResourceParam[Home]) -> Iterator[dg.MaterializeResult[None]]:
    def fit() -> None:
        if pinned := pinned_release(home, settings_of_build(home)):
            write_tables(home.estimates, kept_tables(home, pinned, DESCRIPTIONS))
            return
        with open_build_database(home) as database:
            estimates = calibrate_each(database.sql("from intermediate.int_cohort_cells").df(), risk_levels(database))
        write_tables(home.estimates, estimates)

    files = {f"estimates/{name}": home.estimates / f"{name}.parquet" for name in DESCRIPTIONS}
    yield from refreshed(home, files, READS, fit)
