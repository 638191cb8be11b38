"""The published warehouse, where the graph ends."""

from collections.abc import Mapping, Set
from functools import cache

import dagster as dg

from python_assets.home import Home
from python_assets.publishing.warehouse import publish
from python_assets.settings import load_settings

Parents = Mapping[dg.AssetKey, Set[dg.AssetKey]]


def warehouse_asset(parents: Parents) -> dg.AssetsDefinition:
    """`parents` is the rest of the graph."""

    @dg.asset(
        deps=[key for key in parents if key.path[0] == "marts"],
        description="warehouse.duckdb: the marts with their comments, renamed into place once every check has passed.",
        group_name="publishing",
        kinds={"python", "duckdb"},
    )
    def warehouse(context: dg.AssetExecutionContext, home: dg.ResourceParam[Home]) -> dg.MaterializeResult[None]:
        if unready := _unready_assets(context.instance, parents):
            raise dg.Failure(
                f"Nothing was published: {', '.join(unready)} must be built and checked first. Materialize all assets.",
                allow_retries=False,
            )
        row_counts = publish(home, load_settings(home).machine.duckdb_memory_limit)
        return dg.MaterializeResult(metadata={"path": dg.MetadataValue.path(home.warehouse), **row_counts})

    return warehouse


def _unready_assets(instance: dg.DagsterInstance, parents: Parents) -> list[str]:
    """Those never built, older than a parent, or from a step that failed. The UI lets one run any part alone."""
    latest = {
        record.asset_entry.asset_key: materialization
        for record in instance.get_asset_records(list(parents))
        if (materialization := record.asset_entry.last_materialization_record)
    }

    @cache
    def succeeded_steps(run_id: str) -> set[str | None]:
        events = instance.all_logs(run_id, of_type=dg.DagsterEventType.STEP_SUCCESS)
        return {event.step_key for event in events}

    def is_ready(key: dg.AssetKey) -> bool:
        return (
            key in latest
            and latest[key].event_log_entry.step_key in succeeded_steps(latest[key].run_id)
            and all(parent in latest and latest[parent].storage_id < latest[key].storage_id for parent in parents[key])
        )

    return sorted(key.to_user_string() for key in parents if not is_ready(key))
