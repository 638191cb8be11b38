"""Hashes that tell whether anything has changed since a build."""

import hashlib
import json
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

CODE_SUFFIXES = {".py", ".sql", ".yml", ".md", ".csv", ".toml"}
# Another version of one of these can move a figure's last digits.
LIBRARIES = ("duckdb", "numpy", "pandas", "scikit-learn", "scipy", "statsmodels")


def library_versions() -> dict[str, str]:
    return {name: version(name) for name in LIBRARIES}


def fingerprint_of(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()[:24]


@cache
def code_fingerprint() -> str:
    """Of everything that can change a figure, so that an upgrade never reuses an older one."""
    digest = hashlib.sha256(json.dumps(library_versions()).encode())
    for package in ("dbt_project", "python_assets"):
        root = Path(str(files(package)))
        for path in sorted(root.rglob("*")):
            if path.suffix in CODE_SUFFIXES:
                digest.update(path.relative_to(root).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()[:24]


def stamp_of(path: Path) -> str:
    """Changes whenever the file may have, and costs no read."""
    stat = path.stat()
    return f"{path}|{stat.st_size}|{stat.st_mtime_ns}|{stat.st_ctime_ns}"


def content_fingerprint(paths: Iterable[Path]) -> str | None:
    """None if one is absent. A folder's files are named for their content, so they are not read."""
    parts: list[object] = []
    for path in paths:
        if path.is_dir():
            parts.append(sorted((part.name, part.stat().st_size) for part in path.glob("*.parquet")))
        elif path.is_file():
            with path.open("rb") as file:
                parts.append(hashlib.file_digest(file, "sha256").hexdigest())
        else:
            return None
    return fingerprint_of(*parts)
