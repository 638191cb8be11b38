"""Replacing a file so that a reader, or a crash, never sees half of it."""

import json
import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

DRAFT_NAME = re.compile(r".+\.[0-9]+\.draft(\.wal)?")


def absolute_path(path: str | Path) -> Path:
    """Unlike pathlib, takes a name like ~$book.xlsx as it stands, and a link that loops."""
    return Path(os.path.realpath(os.path.expanduser(path)))  # noqa: PTH111


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yield a path to write beside `target`, and rename it into place if the block succeeds."""
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = draft_of(target)
    try:
        yield draft
        move_into_place(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def draft_of(target: Path) -> Path:
    # Not the process id, which two machines that share a home may both have.
    return target.with_name(f"{target.name}.{secrets.randbits(48)}.draft")


def move_into_place(draft: Path, target: Path) -> None:
    # Without this, a power cut could leave the new name on an empty file.
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    draft.replace(target)


def write_text(target: Path, text: str) -> None:
    with replacing(target) as draft:
        draft.write_text(text, encoding="utf-8")


def write_json(target: Path, value: object) -> None:
    write_text(target, json.dumps(value, indent=1, default=str))


def read_cached_json(path: Path, default: Any) -> Any:
    """For a file that a build can make again, so that a damaged one is as good as none."""
    try:
        value = json.loads(path.read_bytes())
    except (FileNotFoundError, ValueError):
        return default
    return value if isinstance(value, type(default)) else default
