"""Brings a home of an earlier format up to this one. It needs the home's lock, and can be run again after a kill."""

from collections.abc import Callable
from datetime import UTC, datetime

import duckdb

from python_assets.home import FORMAT_VERSION, Home
from python_assets.releases.database import attach, keeping
from python_assets.releases.describing import describe_unnumbered
from python_assets.releases.record import release_numbers


def migrate(home: Home, tell: Callable[[str], None]) -> None:
    if home.format_version() == FORMAT_VERSION:
        return
    if home.warehouse.exists() and not release_numbers(home):
        tell(_keep_warehouse_as_first_release(home))
    home.mark_format(FORMAT_VERSION)


def _keep_warehouse_as_first_release(home: Home) -> str:
    with duckdb.connect(config={"temp_directory": str(home.scratch / "publishing")}) as database:
        try:
            attach(database, home, home.warehouse, "build")
            release = describe_unnumbered(database, datetime.fromtimestamp(home.warehouse.stat().st_mtime, UTC))
        except duckdb.Error as error:
            return f"{home.warehouse} cannot be read ({error}), so it is not kept as a release."
        with keeping(database, home, release):
            return f"The home now has format {FORMAT_VERSION}. The warehouse that it had is kept as release 1."
