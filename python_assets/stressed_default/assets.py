"""The logits and adjustment factors, between dbt's cells and dbt's scores."""

from collections.abc import Iterator

import dagster as dg
import duckdb
import pyarrow.parquet as pq

from python_assets.files import replacing
from python_assets.home import Home
from python_assets.stressed_default.calibration import calibrate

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
            deps=[dg.AssetKey(["intermediate", "int_cohort_cells"]), dg.AssetKey(["seeds", "risk_levels"])],
            group_name="stressed_default",
            kinds={"python", "scikitlearn"},
        )
        for name, description in DESCRIPTIONS.items()
    ]
)
def fit_logits(home: dg.ResourceParam[Home]) -> Iterator[dg.MaterializeResult[None]]:
    with duckdb.connect(home.build_database, read_only=True) as database:
        cells = database.sql("select * from intermediate.int_cohort_cells").df()
        levels = database.sql("select factor, list(level order by position) from seeds.risk_levels group by factor")
        estimates = calibrate(cells, dict(levels.fetchall()))
    for name, table in estimates.items():
        with replacing(home.estimates / f"{name}.parquet") as draft:
            pq.write_table(table, draft)
    for name, table in estimates.items():
        yield dg.MaterializeResult(asset_key=["estimates", name], metadata={"dagster/row_count": table.num_rows})
