"""Refreshes that nobody starts: a quarterly schedule, and a sensor on the inputs."""

import json
import time
from collections.abc import Iterator
from contextlib import suppress

import dagster as dg

from orchestration.partitions import origination_quarters, range_tags
from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.refresh.watching import inputs_stamp, is_published, unfinished_downloads
from python_assets.settings import RefreshSettings, load_settings

# A full disk or an outage may pass with no input changing.
RETRY_SECONDS = 24 * 3600
UP_TO_DATE = "The warehouse is up to date."


def automation_for(home: Home, job_name: str) -> tuple[dg.ScheduleDefinition, dg.SensorDefinition]:
    settings = _refresh_settings(home)
    quarters = origination_quarters().get_partition_keys()

    def request() -> dg.RunRequest:
        config = {"ops": {"read_inputs": {"config": {"unattended": True}}}}
        return dg.RunRequest(run_config=config, tags=range_tags(quarters[0], quarters[-1]))

    @dg.schedule(
        job_name=job_name,
        cron_schedule=settings.cron,
        execution_timezone=settings.timezone,
        default_status=dg.DefaultScheduleStatus["RUNNING" if settings.unattended else "STOPPED"],
        description="Builds whatever is out of date, for every quarter, and publishes.",
    )
    def quarterly_refresh() -> dg.RunRequest | dg.SkipReason:
        # The run reports a damaged list of inputs better than a tick can.
        with suppress(UserError):
            if is_published(home, inputs_stamp(home)):
                return dg.SkipReason(UP_TO_DATE)
        return request()

    @dg.sensor(
        job_name=job_name,
        minimum_interval_seconds=int(min(max(settings.settle_seconds, 5), 30)),
        default_status=dg.DefaultSensorStatus["RUNNING" if settings.unattended else "STOPPED"],
        description="Refreshes once a changed input or setting has stayed as it is for refresh.settle_seconds.",
    )
    def inputs_changed(context: dg.SensorEvaluationContext) -> Iterator[dg.RunRequest | dg.SkipReason]:
        now, stamp = time.time(), inputs_stamp(home)
        seen = json.loads(context.cursor or "{}")
        is_new = seen.get("stamp") != stamp
        if is_new:
            seen = {"stamp": stamp, "since": now, "tried": 0}
        if is_published(home, stamp):
            yield dg.SkipReason(UP_TO_DATE)
        elif unfinished := unfinished_downloads(home):
            yield dg.SkipReason(f"Waiting for the download {unfinished[0]} to finish. If it was given up, delete it.")
        elif is_new or now - seen["since"] < _refresh_settings(home).settle_seconds:
            yield dg.SkipReason("An input has changed. Waiting to see that it has stopped growing.")
        elif home.is_being_built():
            yield dg.SkipReason("A build is running.")
        elif now - seen["tried"] < RETRY_SECONDS:
            yield dg.SkipReason("A run was started for these inputs. If it failed, it is tried again after a day.")
        else:
            seen["tried"] = now
            yield request()
        context.update_cursor(json.dumps(seen))

    return quarterly_refresh, inputs_changed


def _refresh_settings(home: Home) -> RefreshSettings:
    """A mistake in the settings must fail the run, with its message, and not the whole UI."""
    try:
        return load_settings(home).refresh
    except UserError:
        return RefreshSettings()
