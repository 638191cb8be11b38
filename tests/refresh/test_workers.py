"""Two real workers, with Redis and PostgreSQL."""

import os
import shutil
import signal
import socket
import subprocess
import time
from contextlib import contextmanager

import dagster as dg
import pytest

from orchestration.instance import open_instance
from orchestration.workers.services import workers_of
from python_assets.home import Home
from python_assets.settings import load_settings
from tests.command import SCRIPTS, run
from tests.refresh.planted import assert_same_marts, last_materializations

REDIS, POSTGRES = (os.environ.get(f"MORTGAGE_RISK_TEST_{name}_URL") for name in ("REDIS", "POSTGRES"))
NO_SERVERS = "no Redis and PostgreSQL: set MORTGAGE_RISK_TEST_REDIS_URL and MORTGAGE_RISK_TEST_POSTGRES_URL"
# Slow only where it can run, so that `make test` reports the skip.
with_servers = pytest.mark.slow if REDIS and POSTGRES else pytest.mark.skip(reason=NO_SERVERS)
# Only a guard against hanging.
PATIENCE_SECONDS = 300


def wait_until(has_come):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not has_come():
        assert time.monotonic() < deadline
        time.sleep(0.1)


@contextmanager
def workers_on(home, count):
    command = [SCRIPTS / "mortgage-risk", "worker", "--home", home.root]
    workers = [subprocess.Popen(command, start_new_session=True) for _ in range(count)]
    try:
        wait_until(lambda: len(workers_of(home, load_settings(home).workers)) == count)
        yield workers
    finally:
        for worker in workers:
            os.killpg(worker.pid, signal.SIGKILL)
            worker.wait()


@with_servers
def test_two_workers_give_the_marts_of_one_process_after_another_was_lost(demo, tmp_path):
    home = Home(tmp_path).create()
    shutil.copytree(demo.home / "synthetic", home.synthetic)
    home.settings_file.write_text(f'[workers]\nredis_url = "{REDIS}"\npostgres_url = "{POSTGRES}"')
    assert "mortgage-risk worker" in run("build", home.synthetic, home=home.root, status=2).stderr

    build = [SCRIPTS / "mortgage-risk", "build", home.synthetic, "--home", home.root]
    with workers_on(home, 1):
        failing = subprocess.Popen(build, stderr=subprocess.PIPE, text=True)
        wait_until(lambda: any(home.lake.glob("readings/*.json")))
    assert "stopped answering" in failing.communicate(timeout=PATIENCE_SECONDS)[1]
    assert failing.returncode == 1

    with workers_on(home, 2) as workers:
        subprocess.run(build, check=True, timeout=4 * PATIENCE_SECONDS)

    assert_same_marts(home.root, demo.home)
    assert last_materializations(home.root)["imputed/values"]["windows_run"] == 0
    assert not list(home.dagster.rglob("*.db"))
    with open_instance(home) as instance:
        # The demo has only two short quarters to impute, and one worker may take both.
        for job, fewest in {"read_on_workers": 2, "impute_on_workers": 1}.items():
            [spread] = instance.get_runs(dg.RunsFilter(job_name=job), limit=1)
            events = instance.all_logs(spread.run_id, of_type=dg.DagsterEventType.ENGINE_EVENT)
            named = (event.dagster_event.engine_event_data.metadata.get("Celery worker") for event in events)
            busy = {int(name.value.partition("@")[0]) for name in named if name}
            assert len(busy) >= fewest and busy <= {each.pid for each in workers}
    assert POSTGRES not in (home.releases / "0001" / "release.json").read_text()


def test_a_server_that_is_not_there(tmp_path):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f":secret@127.0.0.1:{closed.getsockname()[1]}"
        settings = f'[workers]\nredis_url = "redis://{address}"\npostgres_url = "postgresql://{address}"'
        (tmp_path / "settings.toml").write_text(settings)
        error = run("worker", home=tmp_path, status=2).stderr
    assert "workers.redis_url cannot be used" in error
    assert "secret" not in error


def test_a_worker_needs_its_settings(tmp_path):
    assert "no [workers] section" in run("worker", home=tmp_path, status=2).stderr
