"""Dagster's own storage: inside the home, or in PostgreSQL where there are workers."""

import os
from pathlib import Path

import dagster as dg
import yaml

from orchestration.workers.services import POSTGRES_VARIABLE, require_services
from python_assets.files import write_text
from python_assets.fingerprints import fingerprint_of
from python_assets.home import Home
from python_assets.settings import load_settings

INSTANCE_SETTINGS = {
    # Loan data is confidential.
    "telemetry": {"enabled": False},
    "nux": {"enabled": False},
    # Capturing a step's output would swallow the progress bars. dbt keeps its own log.
    "compute_logs": {"module": "dagster._core.storage.noop_compute_log_manager", "class": "NoOpComputeLogManager"},
}


def lock_holder_tag(home: Home) -> dict[str, str]:
    """Marks a run that lives only while its process holds this home's lock."""
    return {"mortgage_risk/holds_lock_of": fingerprint_of(home.root)}


def prepare_instance(home: Home) -> Path:
    """Writes dagster.yaml once. After that it is the user's to edit."""
    path, settings = home.dagster / "dagster.yaml", dict[str, object](INSTANCE_SETTINGS)
    if workers := load_settings(home).workers:
        require_services(home, workers)
        # By a variable, which keeps the password out of this file and out of the tasks. It names the driver that
        # dagster-postgres installs, which is no longer SQLAlchemy's default.
        os.environ[POSTGRES_VARIABLE] = workers.postgres_url.replace("://", "+psycopg2://", 1)
        path = home.dagster / "postgres" / "dagster.yaml"
        settings["storage"] = {"postgres": {"postgres_url": {"env": POSTGRES_VARIABLE}}}
    if not path.exists():
        write_text(path, yaml.safe_dump(settings))
    return path


def close_killed_runs(instance: dg.DagsterInstance, home: Home) -> None:
    """Needs the lock. A killed run would show as started for ever, and count against the queue's limit."""
    unfinished = [dg.DagsterRunStatus.NOT_STARTED, dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED]
    for run in instance.get_runs(dg.RunsFilter(tags=lock_holder_tag(home), statuses=unfinished)):
        instance.report_run_failed(run, "Its process was killed. The next build took up the work.")


def open_instance(home: Home) -> dg.DagsterInstance:
    path = prepare_instance(home)
    # Dagster takes the file's path for a glob. Under a folder with brackets it would miss it, and turn telemetry on.
    settings = yaml.safe_load(path.read_text(encoding="utf-8")) or {}
    if not {"storage", "event_log_storage"} & settings.keys():
        folder = {"base_dir": str(home.dagster / "history" / "runs")}
        settings["event_log_storage"] = {
            "module": "orchestration.event_log",
            "class": "PooledEventLog",
            "config": folder,
        }
    return dg.DagsterInstance.local_temp(str(path.parent), overrides=settings)
