"""Which of a build's work goes to the workers. With none in the settings, nothing does, and Celery is not imported."""

from collections import defaultdict
from contextlib import nullcontext
from typing import TYPE_CHECKING

from python_assets.home import Home
from python_assets.quarters import quarter_of
from python_assets.settings import load_settings
from python_assets.sources import registry
from python_assets.sources.lake import Lake
from python_assets.sources.reading import Reader

if TYPE_CHECKING:
    from dagster import DagsterInstance

    from python_assets.imputation.running import Plan


def read_ahead(home: Home, instance: "DagsterInstance | None" = None) -> None:
    """A task for each new file. The agencies publish a file for each quarter."""
    settings = load_settings(home)
    if not settings.workers:
        return
    reader = Reader(Lake(home), settings.inputs.max_reject_share)
    files = [file.path for file in registry.input_files(home) if not file.skip_reason and file.path.is_file()]
    # The largest first, so that no worker is left alone with it at the end.
    new = sorted((path for path in files if not reader.has_seen(path)), key=lambda path: -path.stat().st_size)
    if not new:
        return
    from orchestration.instance import open_instance
    from orchestration.workers.jobs import run_on_workers
    from orchestration.workers.tasks import ReadFile

    Lake(home).prepare()
    tasks = {f"file_{number:04}": ReadFile(str(path)) for number, path in enumerate(new, start=1)}
    with nullcontext(instance) if instance else open_instance(home) as opened:
        run_on_workers(home, settings.workers, opened, "read_on_workers", tasks)


def impute_ahead(home: Home, instance: "DagsterInstance", plan: "Plan") -> None:
    """A task for each quarter, with the windows whose first incomplete loan was made in it."""
    workers, by_quarter = load_settings(home).workers, defaultdict(list)
    for job in plan.jobs_to_run():
        by_quarter[quarter_of(min(pattern.month for pattern in job.patterns))].append(job)
    if not workers or not by_quarter:
        return
    from orchestration.workers.jobs import run_on_workers
    from orchestration.workers.tasks import ImputeQuarter

    tasks = {f"quarter_{quarter}": ImputeQuarter(jobs, plan.settings) for quarter, jobs in by_quarter.items()}
    run_on_workers(home, workers, instance, "impute_on_workers", tasks)
