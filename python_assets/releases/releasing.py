"""From a checked build to a numbered release and the warehouse. It needs the home's lock."""

from collections.abc import Iterator, Set
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace

import duckdb

from python_assets.build_inputs import settings_of_build
from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.publishing.reading import published_number
from python_assets.publishing.warehouse import connect_to_build, draft_warehouse
from python_assets.releases.check_names import RELEASE_CHECKS
from python_assets.releases.checks import Findings, check_against
from python_assets.releases.database import attach, attach_release, keeping
from python_assets.releases.describing import describe_build
from python_assets.releases.history import write_history
from python_assets.releases.record import Release, read_release, readable_releases, release_numbers
from python_assets.settings import load_settings


@dataclass(frozen=True)
class Candidate:
    home: Home
    database: duckdb.DuckDBPyConnection
    release: Release
    # False if the last release has these very figures: the warehouse was deleted, say, or never renamed into place.
    is_new: bool
    findings: Findings

    def publish(self, accepted: list[str]) -> dict[str, int]:
        """Returns each mart's row count. Both files are whole before either is renamed, the release first."""
        release = replace(self.release, accepted_checks=accepted)
        history = [*readable_releases(self.home), *([release] if self.is_new else [])]
        with (
            draft_warehouse(self.database, self.home) as (row_counts, finish),
            keeping(self.database, self.home, release) if self.is_new else nullcontext(),
        ):
            write_history(self.database, "draft", history)
            finish()
        return row_counts


@contextmanager
def candidate_release(home: Home, waived: Set[str]) -> Iterator[Candidate]:
    """`waived` are the tests of dbt that were not run."""
    live, published, numbers = load_settings(home), published_number(home), release_numbers(home)
    last_number = max([published, *numbers])
    with connect_to_build(home, live.machine.duckdb_memory_limit) as database:
        release = describe_build(database, last_number + 1, settings_of_build(home))
        findings: Findings = {check: [] for check in RELEASE_CHECKS}
        last = None
        if last_number:
            try:
                last = _attach_last(database, home, last_number, published)
            except UserError as error:
                findings = {check: [f"there is nothing to compare with. {error}"] for check in RELEASE_CHECKS}
            else:
                findings = check_against(database, "last_release", "build", live.checks)
        if last and _is_same(last, release) and waived <= set(last.accepted_checks):
            yield Candidate(home, database, last, False, {check: [] for check in RELEASE_CHECKS})
        else:
            yield Candidate(home, database, release, True, findings)


def _is_same(first: Release, second: Release) -> bool:
    return (first.fingerprint, first.quarters) == (second.fingerprint, second.quarters)


def _attach_last(database: duckdb.DuckDBPyConnection, home: Home, number: int, published: int) -> Release | None:
    """If the release's folder is lost or damaged, the warehouse stands in for its tables."""
    try:
        release = read_release(home, number)
        attach_release(database, home, number, "last_release")
    except UserError:
        if not published:
            raise
        attach(database, home, home.warehouse, "last_release")
        return None
    return release
