"""The statistics on the scored series, between dbt's aggregates and its last marts."""

from collections.abc import Callable

import dagster as dg
import pyarrow as pa
from duckdb import DuckDBPyConnection

from python_assets.build_inputs import settings_of_build
from python_assets.home import Home
from python_assets.refresh.analysis_step import analysis_step
from python_assets.series import analyses
from python_assets.settings import Settings

Analysis = Callable[[DuckDBPyConnection, Settings], analyses.Results]


def _step(analysis: Analysis, reads: str, sections: list[str], descriptions: dict[str, str]) -> dg.AssetsDefinition:
    def analyse(database: DuckDBPyConnection, home: Home) -> dict[str, pa.Table]:
        frames = analysis(database, settings_of_build(home))
        return {name: pa.Table.from_pandas(frame, preserve_index=False) for name, frame in frames.items()}

    return analysis_step(analysis.__name__, "series", analyse, reads, sections, descriptions)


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
