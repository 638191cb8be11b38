"""The correlations and their pricing, between dbt's panel and its last marts."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from python_assets.build_inputs import settings_of_build
from python_assets.correlation.analysis import estimate_correlations
from python_assets.home import Home
from python_assets.refresh.analysis_step import analysis_step

READS = (
    "int_loan_traits int_loan_years int_loans_priced marts/yearly_default_rates marts/vintage_shares "
    "seeds/panel_buckets"
)
DESCRIPTIONS = {
    "correlation_fits": "What each panel logit was fitted on, and how well it ranks.",
    "correlation_coefficients": "Their coefficients, with robust errors.",
    "correlation_effects": "What each trait adds to the log odds of a loan's two PDs.",
    "default_correlations": "The implied correlation over all combinations of traits, by pairs of segments.",
    "pooled_correlations": "The correlation in each segment's yearly default rates.",
    "pricing_fits": "What each regression of the excess rate was fitted on.",
    "pricing_coefficients": "Their coefficients, with robust errors.",
    "lender_interest_spreads": "What the choice of lender costs on the reference loan.",
    "basel_capital": "The capital requirement at the implied correlation and at 15%.",
}


def _analyse(database: DuckDBPyConnection, home: Home) -> dict[str, pa.Table]:
    tables = estimate_correlations(database, settings_of_build(home).correlation, home.scratch)
    return {name: table.rechunk().to_arrow() for name, table in tables.items()}


fit_correlations = analysis_step("fit_correlations", "correlation", _analyse, READS, ["correlation"], DESCRIPTIONS)
