"""Errors that are shown as a message, never as a traceback."""

from pathlib import Path


class UserError(Exception):
    """Wrong usage or unusable input. The message names the file, the cause and the remedy."""


class UnusableFileError(UserError):
    """One input file that cannot be read."""

    def __init__(self, path: str, cause: str, remedy: str) -> None:
        super().__init__(f"{path}: {cause}. {remedy}.")


class UnusableInputsError(UserError):
    """Every input that failed in one build, so that the user can mend them together."""

    def __init__(self, failures: dict[Path, UnusableFileError]) -> None:
        super().__init__("\n".join(map(str, failures.values())))
        self.paths = list(failures)


class BuildError(Exception):
    """A step of the graph or one of its checks failed."""
