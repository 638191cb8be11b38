"""Real builds, killed, starved of disk and run two at once. Each test takes up where the last left off."""

import resource
import signal
import subprocess
import time

import dagster as dg
import duckdb
import pytest

from orchestration.instance import open_instance
from python_assets.home import Home
from tests.command import SCRIPTS, rows, run
from tests.refresh.planted import index, plant, release_history, write_cohort, write_quarter

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("recovery")]

NO_LIMIT = "[checks]\nmax_index_jump = 1\n"
# Only a guard against hanging.
PATIENCE_SECONDS = 600


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("recovery")
    run("build", home=plant(folder / "before the move", NO_LIMIT))
    return (folder / "before the move").rename(folder / "home")


def start(home):
    command = [SCRIPTS / "mortgage-risk", "build", "--home", home]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def kill_when(home, has_come):
    """Only the build's own process is killed, so dbt's has to end by itself."""
    (home / "logs" / "build.log").write_text("")
    with start(home) as build:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not has_come():
            assert build.poll() is None, build.stdout.read()
            assert time.monotonic() < deadline
            time.sleep(0.002)
        build.kill()
    assert build.returncode == -signal.SIGKILL


def test_a_kill_at_each_stage_leaves_the_warehouse_and_two_builds_at_once_then_finish(home):
    def logged(text):
        return lambda: text.encode() in (home / "logs" / "build.log").read_bytes()

    before = (home / "warehouse.duckdb").read_bytes()
    write_cohort(home / "inbox", 2, 5)
    write_quarter(home / "inbox", "2018Q2", 20_000, 20_000)
    for stage in (
        lambda: any((home / "scratch").glob("tmp*")),
        lambda: (home / "dbt" / "project").exists() and not any((home / "dbt").glob("manifest-*")),
        logged("Built intermediate/int_loans_deduplicated"),
        logged('Started execution of step "fit_logits"'),
        logged("Built marts/loans"),
        lambda: any(home.glob("releases/*.draft")),
    ):
        kill_when(home, stage)
        assert (home / "warehouse.duckdb").read_bytes() == before

    with duckdb.connect(home / "warehouse.duckdb", read_only=True) as analyst:
        builds = [start(home), start(home)]
        outputs = [build.communicate()[0] for build in builds]
        assert [build.returncode for build in builds] == [0, 0], outputs
        assert analyst.sql("select count(*), sum(amount) from marts.loans").fetchall() == [(24, 24 * 200_000)]
    assert sorted(("Waiting for another" in text, "Nothing has changed" in text) for text in outputs) == [
        (False, False),
        (True, True),
    ]
    assert index(home) == {"2006Q1": 0.35, "2018Q1": 0.275, "2018Q2": 0.35}
    assert rows(home, "select count(*), count(distinct loan_id) from marts.loans") == [(40_024, 40_024)]
    assert list(release_history(home)) == [1, 2]
    assert not list(home.rglob("*.draft*"))
    with open_instance(Home(home)) as instance:
        assert {run.status for run in instance.get_runs()} == {dg.DagsterRunStatus.SUCCESS, dg.DagsterRunStatus.FAILURE}


def test_a_disk_that_takes_no_more(home):
    before = (home / "warehouse.duckdb").read_bytes()
    write_quarter(home / "inbox", "2018Q3", 4, 0)
    # A limit on each file's size fails writes as a full disk does. These stop the lake, Dagster and dbt.
    for limit in (2_000, 100_000, 8_000_000):

        def limit_files(limit=limit):
            resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

        assert "disk is full" in run("build", home=home, status=1, preexec_fn=limit_files).stderr
        assert (home / "warehouse.duckdb").read_bytes() == before
    assert "2018Q3" not in index(home)


def test_damaged_working_files_and_a_writer_on_the_warehouse_stop_nothing(home):
    for path in (
        home / "dbt" / "build.duckdb",
        home / "lake" / "fingerprints.json",
        home / "estimates" / "fits.parquet",
    ):
        path.write_bytes(path.read_bytes()[:100])
    # Most clients open a file for writing unless told otherwise.
    with (
        duckdb.connect(home / "warehouse.duckdb") as analyst,
        duckdb.connect(home / "releases" / "0002" / "release.duckdb"),
    ):
        run("build", home=home)
        assert analyst.sql("select max(origination_quarter) from marts.loans").fetchall() == [("2018Q2",)]
    assert index(home) == {"2006Q1": 0.35, "2018Q1": 0.275, "2018Q2": 0.35, "2018Q3": 0.2}


def test_a_lost_warehouse_is_made_again_as_the_same_release(home):
    (home / "warehouse.duckdb").unlink()
    run("build", home=home)
    assert list(release_history(home)) == [1, 2, 3]
