"""`worker`: a dagster-celery worker for one home."""

import os
import socket

from orchestration.instance import prepare_instance
from orchestration.workers.services import REDIS_VARIABLE, celery_app, queue_of
from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.settings import load_settings


def work(home: Home, processes: int) -> None:
    if not home.root.is_dir():
        raise UserError(f"{home.root}: there is no such folder. Mount the shared home at the path that builds use.")
    settings = load_settings(home).workers
    if settings is None:
        raise UserError(
            f"{home.settings_file}: it has no [workers] section. Add redis_url and postgres_url, as "
            "docs/workers.md shows."
        )
    prepare_instance(home.create())
    os.environ[REDIS_VARIABLE] = settings.redis_url
    from dagster_celery.tasks import create_task

    app = celery_app(settings)
    create_task(app)  # type: ignore[no-untyped-call]
    name = f"{os.getpid()}@{socket.gethostname()}"
    options = ["--queues", queue_of(home), "--hostname", name, "--concurrency", str(processes)]
    app.worker_main(["worker", *options, "--without-gossip", "--without-mingle", "--loglevel", "warning"])
