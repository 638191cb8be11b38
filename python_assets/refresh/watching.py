"""Whether the inputs have changed, or are still arriving, told from sizes and times alone."""

import time
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from pathlib import Path

from python_assets.errors import UserError
from python_assets.files import read_cached_json, write_json
from python_assets.fingerprints import code_fingerprint, fingerprint_of, stamp_of
from python_assets.home import Home
from python_assets.publishing.reading import is_up_to_date
from python_assets.quarters import all_quarters
from python_assets.sources import registry

# What browsers and download managers call a file until it is whole.
UNFINISHED_SUFFIXES = {".crdownload", ".download", ".filepart", ".part", ".partial"}


def inputs_stamp(home: Home) -> str:
    watched = [home.settings_file, *sorted(home.mappings.glob("*.toml")), *_input_paths(home)]
    stamps = []
    for path in watched:
        with suppress(OSError):
            stamps.append(stamp_of(path))
    return fingerprint_of(code_fingerprint(), registry.registered_paths(home), stamps)


def unfinished_downloads(home: Home) -> list[Path]:
    return [path for path in _input_paths(home) if path.suffix.lower() in UNFINISHED_SUFFIXES]


def wait_until_settled(home: Home, seconds: float, on_wait: Callable[[str], None]) -> None:
    stamp = None
    while (latest := inputs_stamp(home)) != stamp and _was_written_within(home, seconds):
        stamp = latest
        on_wait(f"An input is new. Waiting {seconds:g} seconds to see that it has stopped growing.")
        time.sleep(seconds)
    if unfinished := unfinished_downloads(home):
        raise UserError(f"{unfinished[0]}: this download has stalled. Finish it or delete it, and build again.")


def remember_reading(home: Home, stamp: str, fingerprint: str) -> None:
    """`stamp` is from before the reading, so that a file that changed during it counts as unread."""
    write_json(home.lake / "reading.json", {"stamp": stamp, "fingerprint": fingerprint})


def is_published(home: Home, stamp: str) -> bool:
    """Whether the warehouse has every quarter of the inputs that have this stamp."""
    read = read_cached_json(home.lake / "reading.json", {})
    return read.get("stamp") == stamp and is_up_to_date(home, read["fingerprint"], set(all_quarters(date.today())))


def _input_paths(home: Home) -> list[Path]:
    return [file.path for file in registry.input_files(home) if not file.skip_reason]


def _was_written_within(home: Home, seconds: float) -> bool:
    for path in _input_paths(home):
        with suppress(OSError):
            # A copy may keep the original's modification time, but never its change time.
            if time.time() - path.stat().st_ctime < seconds:
                return True
    return False
