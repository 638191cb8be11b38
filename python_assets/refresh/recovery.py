"""Clears away what a killed or failed build left behind. All of it needs the home's lock."""

import shutil
import time
from collections.abc import Callable
from pathlib import Path

import duckdb

from python_assets.errors import UserError
from python_assets.files import DRAFT_NAME
from python_assets.home import Home

PATIENCE_SECONDS = 600


def remove_leftovers(home: Home) -> None:
    """Before anything is written, since they may be what filled the disk."""
    shutil.rmtree(home.scratch, ignore_errors=True)
    home.scratch.mkdir(exist_ok=True)
    for path in [
        *home.root.glob("*.draft*"),
        *home.releases.glob("*.draft"),
        *(draft for folder in (home.lake, home.estimates, home.dbt) for draft in folder.rglob("*.draft")),
    ]:
        if not DRAFT_NAME.fullmatch(path.name):
            continue
        if path.is_dir():
            shutil.rmtree(path, ignore_errors=True)
        else:
            path.unlink(missing_ok=True)


def doubt_build_database(home: Home) -> None:
    """After a failed check. The database stays for a look until the next build, which starts it afresh."""
    _doubt_marker(home).touch()


def repair_build_database(home: Home, on_wait: Callable[[str], None]) -> None:
    """Everything in it is made from the lake, so a damaged or doubted one is dropped."""
    if not wait_for_build_database(home, on_wait) or _doubt_marker(home).exists():
        for path in home.dbt.glob(f"{home.build_database.name}*"):
            if path.is_file():
                path.unlink()
        _doubt_marker(home).unlink(missing_ok=True)


def wait_for_build_database(home: Home, on_wait: Callable[[str], None]) -> bool:
    """Whether it opens, once it is free. A killed build's workers may still be reading it."""
    for waited in range(PATIENCE_SECONDS):
        try:
            duckdb.connect(home.build_database).close()
        except duckdb.Error as error:
            if "Could not set lock" not in str(error):
                return False
            if not waited:
                on_wait(f"Waiting for another program to close {home.build_database}.")
            time.sleep(1)
        else:
            return True
    raise UserError(
        f"{home.build_database}: another program keeps it open. Close it there; the one to query is {home.warehouse}."
    )


def _doubt_marker(home: Home) -> Path:
    return home.dbt / "failed-a-check"
