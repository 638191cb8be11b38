"""Dagster's own storage, inside the home."""

import yaml

from python_assets.files import write_text
from python_assets.home import Home

INSTANCE_SETTINGS = {
    # Loan data is confidential.
    "telemetry": {"enabled": False},
    "nux": {"enabled": False},
    # The build database has one writer.
    "concurrency": {"runs": {"max_concurrent_runs": 1}},
    # Capturing a step's output would swallow the progress bars. dbt keeps its own log.
    "compute_logs": {"module": "dagster._core.storage.noop_compute_log_manager", "class": "NoOpComputeLogManager"},
}


def prepare_instance(home: Home) -> None:
    """Writes dagster.yaml once. After that it is the user's to edit."""
    path = home.dagster / "dagster.yaml"
    if not path.exists():
        write_text(path, yaml.safe_dump(INSTANCE_SETTINGS))
