"""The imputed values, by origination quarter."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date
from pathlib import Path

import dagster as dg
import pyarrow.parquet as pq

from python_assets.build_database import open_build_database
from python_assets.build_inputs import requested_quarters, settings_of_build
from python_assets.fingerprints import content_fingerprint
from python_assets.home import Home
from python_assets.imputation.running import Plan, plan_imputation, run_plan
from python_assets.quarters import all_quarters, quarter_of
from python_assets.refresh.assets import add_quarterly_metrics, materialization
from python_assets.refresh.facts import parquet_facts
from python_assets.refresh.ledger import REQUESTED_QUARTERS, Ledger, note_quarters

NAME = "imputed/values"
LOANS = "intermediate/int_loans_to_impute"
READS = (LOANS, "settings/imputation", "lake/loan_settings", REQUESTED_QUARTERS)

# Has other machines put some of the plan's windows in the cache.
ImputeAhead = Callable[[Home, dg.DagsterInstance, Plan], None]


def imputation_asset(
    quarters: dg.StaticPartitionsDefinition, impute_ahead: ImputeAhead | None = None
) -> dg.AssetsDefinition:
    @dg.multi_asset(
        specs=[
            dg.AssetSpec(
                NAME.split("/"),
                description="Each missing risk factor, drawn once for each repeat, and the windows that lent it.",
                deps=[dg.AssetKey.from_user_string(LOANS)],
                partitions_def=quarters,
                group_name="imputation",
                kinds={"python", "parquet"},
            )
        ],
        backfill_policy=dg.BackfillPolicy.single_run(),
    )
    def impute(context: dg.AssetExecutionContext, home: dg.ResourceParam[Home]) -> dg.MaterializeResult[None]:
        """Keeps every built quarter up to date, and the cohorts. A window that has not changed is not run again."""
        note_quarters(home, context.partition_keys)
        ledger, folder = Ledger(home), home.estimates / "imputed"
        values, windows = folder / "values", folder / "windows.parquet"
        is_reused = ledger.is_current(NAME, READS) and ledger.version(NAME) == content_fingerprint([values, windows])
        if not is_reused:
            ledger.forget([NAME])
            plan = _plan(home, folder)
            if impute_ahead:
                impute_ahead(home, context.instance, plan)
            with open_build_database(home) as database:
                counts = run_plan(database, plan)
            facts = parquet_facts([values]) | {"metrics": counts, "by_quarter": _values_missing(windows)}
            ledger.record(NAME, content_fingerprint([values, windows]), READS, facts)
            ledger.save()
        add_quarterly_metrics(context, ledger, NAME)
        return materialization(ledger, NAME, is_reused)

    return impute


def _plan(home: Home, folder: Path) -> Plan:
    settings = settings_of_build(home)
    cohorts = {key for key in all_quarters(date.today()) if settings.stressed_default.calibrates(int(key[:4]))}
    with open_build_database(home) as database:
        return plan_imputation(database, requested_quarters(home) | cohorts, settings.imputation, folder)


def _values_missing(windows: Path) -> dict[str, dict[str, int]]:
    counts: dict[str, dict[str, int]] = defaultdict(lambda: {"values_missing": 0})
    for row in pq.read_table(windows, columns=["origination_month", "loan_count"]).to_pylist():
        counts[quarter_of(row["origination_month"])]["values_missing"] += row["loan_count"]
    return counts
