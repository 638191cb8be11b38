"""The schedule's and the sensor's decisions. Their runs are in the test of the UI."""

import time
from datetime import date

import dagster as dg
import pytest
from filelock import FileLock

from orchestration.automation import automation_for
from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.quarters import quarter_of
from python_assets.refresh.watching import wait_until_settled
from tests.command import run


@pytest.fixture
def clock(monkeypatch):
    now = [time.time()]
    monkeypatch.setattr("orchestration.automation.time", type("Clock", (), {"time": lambda: now[0]}))
    return now


def ticker(home, clock):
    sensor, cursor = automation_for(home, "build")[1], None

    def tick(seconds_later):
        nonlocal cursor
        clock[0] += seconds_later
        context = dg.build_sensor_context(cursor=cursor)
        [outcome] = sensor(context)
        cursor = context.cursor
        return "run" if isinstance(outcome, dg.RunRequest) else outcome.skip_message

    return tick


def test_the_sensor_waits_until_a_file_has_stopped_growing(tmp_path, clock):
    home = Home(tmp_path).create()
    tick = ticker(home, clock)
    for size in (1, 2, 3):
        (home.inbox / "loans.zip").write_bytes(bytes(size))
        assert "stopped growing" in tick(1000)
    assert "stopped growing" in tick(119)
    with FileLock(tmp_path / "build.lock"):
        assert tick(1) == "A build is running."
    assert tick(1) == "run"
    assert "tried again" in tick(3600)
    assert tick(23 * 3600) == "run"

    (home.inbox / "loans.zip").rename(home.inbox / "more.zip.part")
    assert all("more.zip.part" in tick(1000) for _ in range(2))
    (home.inbox / "more.zip.part").unlink()
    assert [tick(1000) == "run" for _ in range(2)] == [False, True]
    home.settings_file.write_text("refresh.settle_seconds = 2000")
    assert [tick(1000) == "run" for _ in range(3)] == [False, False, True]


def test_neither_starts_a_run_until_something_has_changed(demo_copy, clock):
    run("build", home=demo_copy)
    home = Home(demo_copy)
    schedule, tick = automation_for(home, "build")[0], ticker(home, clock)
    assert tick(0) == tick(1000) == schedule(dg.build_schedule_context()).skip_message == "The warehouse is up to date."
    min(home.synthetic.glob("*.zip")).unlink()
    assert [tick(1000) == "run" for _ in range(2)] == [False, True]
    assert list(schedule(dg.build_schedule_context()).tags.values()) == ["1990Q1", quarter_of(date.today())]


def test_they_are_off_and_quarterly_unless_the_settings_say_otherwise(tmp_path):
    home = Home(tmp_path).create()
    schedule, sensor = automation_for(home, "build")
    assert schedule.cron_schedule == "0 6 15 2,5,8,11 *"
    assert (schedule.default_status.value, sensor.default_status.value) == ("STOPPED", "STOPPED")
    home.settings_file.write_text('[refresh]\nunattended = true\ntimezone = "America/New_York"')
    schedule, sensor = automation_for(home, "build")
    assert schedule.execution_timezone == "America/New_York"
    assert (schedule.default_status.value, sensor.default_status.value) == ("RUNNING", "RUNNING")


def test_a_scheduled_run_waits_for_a_file_that_is_being_written(tmp_path, monkeypatch):
    home = Home(tmp_path).create()
    file, waits = home.inbox / "loans.zip", []
    file.write_bytes(b"1")

    def grow_twice(seconds):
        waits.append(seconds)
        if len(waits) <= 2:
            file.write_bytes(bytes(1 + len(waits)))

    monkeypatch.setattr("python_assets.refresh.watching.time.sleep", grow_twice)
    wait_until_settled(home, 3600, print)
    assert waits == [3600] * 3
    (home.inbox / "more.txt.part").touch()
    with pytest.raises(UserError, match="stalled"):
        wait_until_settled(home, 0, print)
