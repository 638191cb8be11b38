"""The split of foreclosures, between dbt's scored loans and its last marts."""

import polars as pl
import pyarrow as pa
from duckdb import DuckDBPyConnection

from python_assets.build_inputs import settings_of_build
from python_assets.home import Home
from python_assets.refresh.analysis_step import analysis_step
from python_assets.underwriting.analysis import decompose_foreclosures

FILES = ("state_panels", "risk_indices")
READS = (
    "int_loan_traits int_loan_years int_state_economy int_foreclosure_cells marts/vintage_shares "
    "economy/state_panels economy/risk_indices"
)
DESCRIPTIONS = {
    "risk_hazards": "How default and prepayment answer to the economy.",
    "local_risk_index": "The lifetime default risk of one and the same loan, by state and vintage.",
    "state_foreclosures": "The state panel, with what became of each year.",
    "underwriting_fits": "What each model of it was fitted on, and its elasticity.",
    "underwriting_coefficients": "Their coefficients.",
    "underwriting_decomposition": "The change in foreclosures, as the economy plus underwriting.",
    "state_underwriting_decomposition": "The same by state.",
}


def _analyse(database: DuckDBPyConnection, home: Home) -> dict[str, pa.Table]:
    files = {name: pl.read_parquet(home.lake / "economy" / f"{name}.parquet", glob=False) for name in FILES}
    tables = decompose_foreclosures(database, files, settings_of_build(home).underwriting, home.scratch)
    return {name: table.rechunk().to_arrow() for name, table in tables.items()}


split_foreclosures = analysis_step(
    "split_foreclosures", "underwriting", _analyse, READS, ["underwriting"], DESCRIPTIONS
)
