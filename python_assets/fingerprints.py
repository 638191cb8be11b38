"""Hashes that tell whether anything has changed since a build."""

import hashlib
import json
from functools import cache
from importlib.resources import files
from pathlib import Path

CODE_SUFFIXES = {".py", ".sql", ".yml", ".md", ".csv", ".toml"}


def fingerprint_of(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()[:24]


@cache
def code_fingerprint() -> str:
    """Of everything that can change a figure, so that an upgrade never reuses an older one."""
    digest = hashlib.sha256()
    for package in ("dbt_project", "python_assets"):
        root = Path(str(files(package)))
        for path in sorted(root.rglob("*")):
            if path.suffix in CODE_SUFFIXES:
                digest.update(path.relative_to(root).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()[:24]
