"""One dbt step of a run: builds and tests what is out of date, and reports on all that was asked for."""

import os
from collections.abc import Iterator, Sequence

import dagster as dg
from dagster_dbt import DbtCliResource

from orchestration.dbt_graph import Relation, out_of_date
from orchestration.dbt_process import PARENT_VARIABLE
from orchestration.dbt_results import existing_relations, record_relations
from orchestration.dbt_workspace import target_folder, write_profile
from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.publishing.refusal import refusal
from python_assets.refresh.assets import accepted_checks, add_quarterly_metrics, ledger_names, materialization
from python_assets.refresh.ledger import Ledger
from python_assets.refresh.recovery import doubt_build_database, wait_for_build_database
from python_assets.settings import load_settings

BUILT = "Built "
Report = dg.MaterializeResult[None] | dg.AssetCheckResult


def run_step(
    context: dg.AssetExecutionContext, dbt: DbtCliResource, home: Home, relations: Sequence[Relation]
) -> Iterator[Report]:
    try:
        write_profile(home, load_settings(home).machine)
        wait_for_build_database(home, context.log.info)
        yield from _run(context, dbt, home, relations)
    except UserError as error:
        raise dg.Failure(str(error), allow_retries=False) from None


def _run(
    context: dg.AssetExecutionContext, dbt: DbtCliResource, home: Home, relations: Sequence[Relation]
) -> Iterator[Report]:
    ledger, accepted = Ledger(home), accepted_checks(context)
    selected = set(ledger_names(context.selected_asset_keys))
    checks = {key.name: key for key in context.selected_asset_check_keys}
    wanted = [relation for relation in relations if relation.name in selected]
    due = out_of_date(wanted, ledger, existing_relations(home), accepted)
    tests = {
        name: selector
        for relation in relations
        for name, selector in relation.tests.items()
        # The UI can run a check without its asset.
        if name not in accepted and (relation in due or (name in checks and relation.name not in selected))
    }
    if due or tests:
        ledger.forget(relation.name for relation in due)
        failed, error = _build(context, dbt, home, due, [*tests.values()])
        if failed:
            doubt_build_database(home)
            ledger.forget(relation.name for relation in relations if relation.tests.keys() & failed.keys())
            yield from (_result(checks[name], False, lines[0]) for name, lines in failed.items() if name in checks)
            raise UserError(refusal(home, failed, accepted))
        if error:
            raise UserError(error)
        record_relations(home, ledger, due, accepted)

    for relation in wanted:
        if relation.meta.get("is_quarterly"):
            add_quarterly_metrics(context, ledger, relation.name)
        yield materialization(ledger, relation.name, is_reused=relation not in due)
    waived = {name for relation in wanted for name in ledger.facts(relation.name)["waived"]}
    for name, key in checks.items():
        if name in waived:
            yield _result(key, False, "Not run: the operator accepted its failure.", dg.AssetCheckSeverity.WARN)
        else:
            yield _result(key, True, None if name in tests else "Passed before, on the same rows.")


def _build(
    context: dg.AssetExecutionContext, dbt: DbtCliResource, home: Home, due: Sequence[Relation], tests: list[str]
) -> tuple[dict[str, list[str]], str | None]:
    """The tests that found rows, and whatever else went wrong."""
    os.environ[PARENT_VARIABLE] = str(os.getpid())
    names = {relation.unique_id: relation.name for relation in due}
    selection = " ".join([*(relation.selector for relation in due), *tests])
    # At its default level, dbt's own log costs a twentieth of a small build.
    options = ["--no-write-json", "--log-level-file", "info", "--indirect-selection", "empty", "--select", selection]
    invocation = dbt.cli(["build", *options], raise_on_error=False, target_path=target_folder(home))
    failed = {}
    for event in invocation.stream_raw_events():
        kind, data = event.raw_event["info"]["name"], event.raw_event["data"]
        node = data.get("node_info", {})
        if kind == "LogTestResult" and data["status"] == "fail":
            where = f"{home.build_database} holds them until the next build"
            failed[node["node_name"]] = [f"its query found {data['num_failures']:,} wrong rows; {where}"]
        elif kind in ("LogModelResult", "LogSeedResult") and node["node_status"] == "success":
            context.log.info(f"{BUILT}{names[node['unique_id']]}")
    if not (error := invocation.get_error()):
        return failed, None
    # Its own text begins with the whole selection.
    causes = str(error).partition("Errors parsed from dbt logs:")[2].strip()
    return failed, causes or f"dbt ended with status {invocation.process.returncode}. It may have run out of memory."


def _result(
    key: dg.AssetCheckKey,
    passed: bool,
    description: str | None,
    severity: dg.AssetCheckSeverity = dg.AssetCheckSeverity.ERROR,
) -> dg.AssetCheckResult:
    return dg.AssetCheckResult(
        asset_key=key.asset_key, check_name=key.name, passed=passed, description=description, severity=severity
    )
