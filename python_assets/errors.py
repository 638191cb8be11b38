"""Errors that are shown as a message, never as a traceback."""

import re
from pathlib import Path

DISK_FULL = re.compile(r"No space left on device|quota exceeded|File too large|disk is full|disk I/O error")


class UserError(Exception):
    """Wrong usage or unusable input. The message names the file, the cause and the remedy."""


class UnusableFileError(UserError):
    """One input file that cannot be read."""

    def __init__(self, path: str, cause: str, remedy: str) -> None:
        super().__init__(f"{path}: {cause}. {remedy}.")
        self.cause, self.remedy = cause, remedy


class UnusableInputsError(UserError):
    """Every input that failed in one build, so that the user can mend them together."""

    def __init__(self, failures: dict[Path, UnusableFileError]) -> None:
        super().__init__("\n".join(map(str, failures.values())))
        self.paths = list(failures)


class BuildError(Exception):
    """A step of the graph or one of its checks failed."""


def is_disk_full(error: BaseException | None) -> bool:
    """DuckDB, Polars, SQLite and dbt each have an error of their own for it, so this goes by the words."""
    while error:
        if DISK_FULL.search(str(error)):
            return True
        error = error.__cause__ or error.__context__
    return False
