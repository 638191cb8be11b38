"""A batch of tasks as a Dagster job on the Celery executor, with a step for each."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path

import dagster as dg
from dagster_celery import celery_executor
from dagster_celery.tags import DAGSTER_CELERY_QUEUE_TAG
from dagster_postgres import PostgresRunStorage

from orchestration.failures import causes_of_failure
from orchestration.instance import lock_holder_tag
from orchestration.workers.services import REDIS_VARIABLE, queue_of, workers_of
from orchestration.workers.tasks import Task, run_task, write_task
from orchestration.workers.watchdog import watching
from python_assets.errors import BuildError, UserError
from python_assets.home import Home
from python_assets.settings import WorkerSettings


def run_on_workers(
    home: Home, settings: WorkerSettings, instance: dg.DagsterInstance, name: str, tasks: Mapping[str, Task]
) -> None:
    if not isinstance(instance.run_storage, PostgresRunStorage):
        raise UserError(
            f"{home.settings_file}: it names workers, but this Dagster does not keep its runs in their PostgreSQL. "
            "Stop it, and start it with `mortgage-risk ui`."
        )
    if not (workers := workers_of(home, settings)):
        raise UserError(
            f"{home.settings_file}: it names workers, but none answers for this home. Run `mortgage-risk worker --home "
            f"{home.root}` on each machine, with the home at that very path. Or remove [workers]."
        )
    os.environ[REDIS_VARIABLE] = settings.redis_url
    address = {"env": REDIS_VARIABLE}
    with tempfile.TemporaryDirectory(dir=home.scratch, prefix="tasks-") as folder:
        for step, task in tasks.items():
            write_task(Path(folder) / f"{step}.json", task)
        arguments = {"root": str(home.root), "folder": folder, "name": name, "steps": list(tasks)}
        job = dg.build_reconstructable_job(__name__, job_of.__name__, None, arguments, str(home.dagster))
        config = {"execution": {"config": {"broker": address, "backend": address}}}
        with (
            watching(settings, workers) as lost,
            dg.execute_job(job, instance, run_config=config, tags=lock_holder_tag(home)) as result,
        ):
            if not result.success and lost:
                raise BuildError(
                    f"The worker {min(lost)} stopped answering. Build again: what the workers had finished is kept."
                )
            if not result.success:
                raise BuildError(f"The workers' run {result.run_id} failed.\n{causes_of_failure(result)}")


def job_of(root: str, folder: str, name: str, steps: list[str]) -> dg.JobDefinition:
    """Each worker calls this too, to know the job that its step belongs to."""
    home = Home(Path(root))

    @dg.op(out=dg.Out(dg.Nothing), tags={DAGSTER_CELERY_QUEUE_TAG: queue_of(home)})
    def task(context: dg.OpExecutionContext) -> None:
        run_task(home, Path(folder) / f"{context.op.name}.json")

    @dg.job(name=name, executor_def=celery_executor)
    def job() -> None:
        for step in steps:
            task.alias(step)()

    return job
