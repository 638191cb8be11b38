"""Runs the graph in this process, recorded where the UI shows it."""

import uuid
from contextlib import redirect_stderr, redirect_stdout

import dagster as dg

from orchestration.definitions import BUILD_JOB, definitions_for
from orchestration.instance import open_instance
from python_assets.errors import BuildError
from python_assets.home import Home
from python_assets.progress import Progress

TASK = "Building"


def run_build(home: Home, quarters: tuple[str, str], skip_unusable: bool, progress: Progress) -> None:
    log_path = home.logs / "build.log"
    run_id, built = str(uuid.uuid4()), set()

    def on_event(event: dg.EventLogEntry) -> None:
        if event.dagster_event_type == dg.DagsterEventType.ASSET_MATERIALIZATION:
            key = event.get_dagster_event().step_materialization_data.materialization.asset_key
            built.add(key)
            progress.update(TASK, len(built), asset_count, key.path[-1])

    with (
        log_path.open("w", encoding="utf-8", buffering=1) as log,
        redirect_stdout(log),
        redirect_stderr(log),
        open_instance(home) as instance,
    ):
        progress.update(TASK, 0, 1, "loading the graph")
        definitions = definitions_for(home)
        asset_count = len(definitions.resolve_all_asset_keys())
        instance.add_event_listener(run_id, on_event)
        result = definitions.resolve_job_def(BUILD_JOB).execute_in_process(
            instance=instance,
            run_id=run_id,
            run_config={"ops": {"read_inputs": {"config": {"skip_unusable": skip_unusable}}}},
            tags={"dagster/asset_partition_range_start": quarters[0], "dagster/asset_partition_range_end": quarters[1]},
            raise_on_error=False,
        )
    if not result.success:
        raise BuildError(
            f"The build failed, and the warehouse is as it was. The whole log is {log_path}.\n{_causes(result)}"
        )


def _causes(result: dg.ExecuteInProcessResult) -> str:
    errors = [event.step_failure_data.error for event in result.get_step_failure_events()]
    return "\n".join((error.cause or error).message.strip() for error in errors if error) or "It was interrupted."
