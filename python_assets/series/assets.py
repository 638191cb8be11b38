"""The statistics on the scored series, between dbt's aggregates and its last marts."""

from collections.abc import Callable, Iterator

import dagster as dg
import pyarrow as pa
from duckdb import DuckDBPyConnection
from threadpoolctl import threadpool_limits

from python_assets.build_database import open_build_database, write_tables
from python_assets.build_inputs import settings_of_build
from python_assets.home import Home
from python_assets.refresh.assets import refreshed
from python_assets.series import analyses
from python_assets.settings import Settings

Analysis = Callable[[DuckDBPyConnection, Settings], analyses.Results]


def _step(analysis: Analysis, reads: str, sections: list[str], descriptions: dict[str, str]) -> dg.AssetsDefinition:
    """`reads` and the settings' `sections` are all that may change the result."""
    deps = [dg.AssetKey.from_user_string(name if "/" in name else f"intermediate/{name}") for name in reads.split()]
    specs = [
        dg.AssetSpec(["analyses", name], description=text, deps=deps, group_name="series", kinds={"python", "parquet"})
        for name, text in descriptions.items()
    ]

    @dg.multi_asset(name=analysis.__name__, specs=specs)
    def step(home: dg.ResourceParam[Home]) -> Iterator[dg.MaterializeResult[None]]:
        folder = home.estimates / "analyses"

        def analyse() -> None:
            # How a matrix product is split among threads can move its last digit.
            with open_build_database(home) as database, threadpool_limits(1, user_api="blas"):
                frames = analysis(database, settings_of_build(home))
            tables = {name: pa.Table.from_pandas(frame, preserve_index=False) for name, frame in frames.items()}
            write_tables(folder, tables)

        files = {f"analyses/{name}": folder / f"{name}.parquet" for name in descriptions}
        yield from refreshed(home, files, [*deps, *(f"settings/{section}" for section in sections)], analyse)

    return step


SERIES_STEPS = [
    _step(
        analyses.estimate_bands,
        "int_series_by_repeat int_series_members int_loan_cells_rated int_cohort_cells int_cohort_changes "
        "seeds/risk_levels",
        ["imputation"],
        {"bands": "95% bands on the risk factors and the index."},
    ),
    _step(
        analyses.adjust_for_refinancing,
        "int_series_to_adjust marts/refinance_volumes",
        ["refinance"],
        {
            "regressions": "Each refinance series' regression on volume and time.",
            "adjusted": "The annual series at the mean refinance volume.",
        },
    ),
    _step(
        analyses.split_changes,
        "int_loan_cells_rated int_cells_scored seeds/segments",
        [],
        {"changes": "Each risk factor's part in the change of the index between two periods."},
    ),
    _step(
        analyses.fit_trees,
        "int_model_samples",
        ["imputation"],
        {
            "predictions": "The tree's and the forest's default rate for a sample of loans.",
            "model_fits": "What each tree and forest was trained on.",
            "importances": "Each risk factor's share of their fit.",
            "nodes": "The pruned trees.",
        },
    ),
]
