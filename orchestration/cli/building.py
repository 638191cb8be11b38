"""`build`: register the inputs, read them, and run the graph if anything has changed."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

import polars as pl

from orchestration.cli.summary import print_summary
from orchestration.cli.terminal import progress_bars
from orchestration.workers.spreading import read_ahead
from python_assets.build_inputs import build_fingerprint, requested_quarters
from python_assets.errors import UnusableInputsError, UserError
from python_assets.files import absolute_path
from python_assets.home import Home
from python_assets.progress import Progress
from python_assets.publishing.reading import is_up_to_date
from python_assets.quarters import all_quarters, parse_quarter_range
from python_assets.refresh.intake import take_in
from python_assets.refresh.recovery import remove_leftovers
from python_assets.releases.check_names import RELEASE_CHECKS
from python_assets.settings import Settings
from python_assets.sources import registry
from python_assets.tapes.mapping import Mapping, remembering


def build_paths(
    home: Home,
    added: Sequence[Path],
    forgotten: Sequence[Path],
    quarter_range: str | None,
    skip_unusable: bool,
    mapping: Mapping | None = None,
    accept: Sequence[str] = (),
) -> None:
    quarters = all_quarters(date.today())
    if quarter_range is not None:
        first, last = parse_quarter_range(quarter_range, date.today())
        quarters = [quarter for quarter in quarters if first <= quarter <= last]
    added = [_checked(home, path) for path in added]
    # To drop an input is deliberate in itself. To swap it for another is a refresh like any other.
    accept = [*accept, *(RELEASE_CHECKS if forgotten and not added else ())]
    home.create()
    with progress_bars() as progress, home.locked(progress.warn), remembering(home, added, mapping or Mapping()):
        bring_up_to_date(home, _inputs(home, added, forgotten), quarters, skip_unusable, progress, accept)
    print_summary(home)


def bring_up_to_date(
    home: Home,
    inputs: Sequence[Path],
    quarters: list[str],
    skip_unusable: bool,
    progress: Progress,
    accept: Sequence[str] = (),
) -> None:
    settings, catalog = _read(home, inputs, skip_unusable, progress)
    if is_up_to_date(home, build_fingerprint(settings, catalog), requested_quarters(home).union(quarters)):
        progress.warn("Nothing has changed since the last build.")
        return
    from orchestration.runs import run_build

    run_build(home, (quarters[0], quarters[-1]), skip_unusable, progress, accept)


def _read(home: Home, inputs: Sequence[Path], skip_unusable: bool, progress: Progress) -> tuple[Settings, pl.DataFrame]:
    """Does the graph's first step ahead of it, so that a bad file is reported before Dagster and dbt start."""
    remove_leftovers(home)
    before = registry.registered_paths(home)
    registry.save_paths(home, inputs)
    try:
        return take_in(home, progress, skip_unusable, lambda: read_ahead(home))
    except UserError as error:
        # A path that has never worked must not fail every later build.
        registry.save_paths(home, before)
        if not isinstance(error, UnusableInputsError):
            raise
        advice = "Nothing was published, and no new path was registered. To build the rest, add --skip-unusable."
        raise UserError(f"{error}\n{advice}") from error


def _inputs(home: Home, added: Sequence[Path], forgotten: Sequence[Path]) -> list[Path]:
    registered = registry.registered_paths(home)
    for path in forgotten:
        if absolute_path(path) not in registered:
            known = ", ".join(map(str, registered)) or "none"
            raise UserError(f"--forget {path}: that is not a registered input. Name one of these: {known}.")
    return [path for path in registered if path not in map(absolute_path, forgotten)] + list(added)


def _checked(home: Home, path: Path) -> Path:
    absolute = absolute_path(path)
    if not absolute.exists():
        raise UserError(f"{path}: there is no such file or folder. Check the path.")
    if absolute == home.root:
        raise UserError(f"{path}: this is the home itself. Keep loan files in another folder, or in {home.inbox}.")
    return absolute
