"""The correlations and their pricing, between dbt's panel and its last marts."""

from collections.abc import Iterator

import dagster as dg
from threadpoolctl import threadpool_limits

from python_assets.build_database import open_build_database, write_tables
from python_assets.build_inputs import settings_of_build
from python_assets.correlation.analysis import estimate_correlations
from python_assets.home import Home
from python_assets.refresh.assets import refreshed

READS = (
    *(f"intermediate/{name}" for name in ("int_loan_traits", "int_loan_years", "int_loans_priced")),
    *("marts/yearly_default_rates", "marts/vintage_shares", "seeds/panel_buckets"),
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


@dg.multi_asset(
    specs=[
        dg.AssetSpec(
            ["analyses", name],
            description=description,
            deps=[dg.AssetKey(read.split("/")) for read in READS],
            group_name="correlation",
            kinds={"python", "parquet"},
        )
        for name, description in DESCRIPTIONS.items()
    ]
)
def fit_correlations(home: dg.ResourceParam[Home]) -> Iterator[dg.MaterializeResult[None]]:
    folder = home.estimates / "analyses"

    def fit() -> None:
        # How a matrix product is split among threads can move its last digit.
        with open_build_database(home) as database, threadpool_limits(1, user_api="blas"):
            tables = estimate_correlations(database, settings_of_build(home).correlation, home.scratch)
        write_tables(folder, {name: table.rechunk().to_arrow() for name, table in tables.items()})

    files = {f"analyses/{name}": folder / f"{name}.parquet" for name in DESCRIPTIONS}
    yield from refreshed(home, files, ["settings/correlation", *READS], fit)
