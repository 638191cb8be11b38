"""A release's record, in releases/<number>/release.json. Its tables lie beside it."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from python_assets.errors import UserError
from python_assets.home import Home

RECORD_NAME, DATABASE_NAME, IMPUTED_NAME = "release.json", "release.duckdb", "imputed.parquet"


@dataclass(frozen=True)
class Input:
    path: str
    source: str
    # None in a release that was published before they were recorded.
    fingerprint: str | None
    rows_read: int


@dataclass(frozen=True)
class Release:
    number: int
    published_at: str
    # Of the inputs, settings and code together.
    fingerprint: str
    is_synthetic: bool
    version: str
    code_fingerprint: str | None
    libraries: dict[str, str]
    settings: dict[str, dict[str, Any]]
    # Those that were built and have loans.
    quarters: list[str]
    inputs: list[Input]
    accepted_checks: list[str]

    @property
    def seed(self) -> int | None:
        return self.settings.get("imputation", {}).get("seed")

    @property
    def pinned_release(self) -> int | None:
        return self.settings.get("calibration", {}).get("pinned_release")

    @property
    def has_calibration(self) -> bool:
        return self.code_fingerprint is not None

    def as_json(self) -> str:
        return _RELEASE.dump_json(self, indent=1).decode()


_RELEASE = TypeAdapter(Release)


def release_folder(home: Home, number: int) -> Path:
    return home.releases / f"{number:04}"


def release_numbers(home: Home) -> list[int]:
    records = home.releases.glob(f"*/{RECORD_NAME}") if home.exists() else ()
    return sorted(int(path.parent.name) for path in records if re.fullmatch(r"[0-9]{4,}", path.parent.name))


def read_release(home: Home, number: int) -> Release:
    path = release_folder(home, number) / RECORD_NAME
    if not home.exists() or not path.is_file():
        known = ", ".join(map(str, release_numbers(home)))
        advice = f"Choose one of {known}." if known else "The next `mortgage-risk build` makes the first."
        raise UserError(f"{home.releases}: there is no release {number}. {advice}")
    try:
        return _RELEASE.validate_python(json.loads(path.read_bytes()))
    except ValueError as error:
        raise UserError(f"{path}: the file is damaged. Restore it from a backup, or remove its folder.") from error


def readable_releases(home: Home) -> list[Release]:
    releases = []
    for number in release_numbers(home):
        with suppress(UserError):
            releases.append(read_release(home, number))
    return releases
