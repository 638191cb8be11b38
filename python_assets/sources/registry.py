"""The paths that a home reads from, and the files under them."""

import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from python_assets.errors import UserError
from python_assets.files import write_json
from python_assets.home import MARKER_NAME, Home


@dataclass(frozen=True)
class InputFile:
    path: Path
    # Set where the path is passed over unopened.
    skip_reason: str = ""


def registered_paths(home: Home) -> list[Path]:
    if not home.inputs_file.exists():
        return []
    try:
        return [home.root / path for path in json.loads(home.inputs_file.read_text(encoding="utf-8"))["paths"]]
    except (ValueError, KeyError, TypeError) as error:
        raise UserError(f"{home.inputs_file}: the file is damaged. Delete it and name your inputs again.") from error


def save_paths(home: Home, paths: Sequence[Path]) -> None:
    write_json(home.inputs_file, {"paths": sorted({_relative_to_home(home, path) for path in paths})})


def input_files(home: Home) -> list[InputFile]:
    """Every file under the inbox and the registered paths, once each, in a fixed order."""
    seen: set[Path] = set()
    roots = [home.inbox, *registered_paths(home)]
    return [file for root in roots if root.exists() for file in _files_under(root, seen)]


def missing_paths(home: Home) -> list[Path]:
    return [path for path in registered_paths(home) if not path.exists()]


def shown_path(home: Home, path: Path) -> str:
    """As text that Parquet can hold, whatever bytes the name has."""
    return os.fsencode(_relative_to_home(home, path)).decode(errors="replace")


def _relative_to_home(home: Home, path: Path) -> str:
    """So that the home can be moved."""
    return str(path.relative_to(home.root) if path.is_relative_to(home.root) else path)


def _files_under(path: Path, seen: set[Path], is_named: bool = True) -> Iterator[InputFile]:
    real = Path(os.path.realpath(path))
    if real in seen:
        return
    seen.add(real)
    if not path.is_dir():
        is_special = path.exists() and not path.is_file()
        yield InputFile(path, "a pipe or device, not a file" if is_special else "")
    elif (path / MARKER_NAME).exists():
        yield InputFile(path, "a mortgage-risk home")
    elif path.name.startswith(".") and not is_named:
        yield InputFile(path, "a hidden folder")
    else:
        try:
            children = sorted(path.iterdir())
        except OSError as error:
            raise UserError(f"{path}: cannot be listed ({error.strerror}). Make it readable.") from error
        for child in children:
            yield from _files_under(child, seen, is_named=False)
