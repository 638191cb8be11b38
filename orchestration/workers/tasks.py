"""What a worker does. A task is a file in the home's scratch folder, so only its path goes through Redis."""

import json
import socket
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pydantic import TypeAdapter

from python_assets.build_database import open_build_database
from python_assets.errors import UnusableFileError, UserError
from python_assets.files import write_json
from python_assets.fingerprints import code_fingerprint
from python_assets.home import Home
from python_assets.imputation.running import Job, run_job
from python_assets.settings import ImputationSettings, load_settings
from python_assets.sources import registry
from python_assets.sources.lake import Lake
from python_assets.sources.reading import Reader


@dataclass(frozen=True)
class ReadFile:
    # Text, since a name need not be UTF-8.
    path: str

    def run(self, home: Home) -> None:
        reader = Reader(Lake(home), load_settings(home).inputs.max_reject_share)
        # The build reads whatever the lake still lacks, and reports a bad file in its usual words.
        with suppress(UnusableFileError):
            reader.read(Path(self.path), registry.shown_path(home, Path(self.path)), lambda count: None)


@dataclass(frozen=True)
class ImputeQuarter:
    jobs: list[Job]
    settings: ImputationSettings

    def run(self, home: Home) -> None:
        with open_build_database(home) as database:
            for job in self.jobs:
                run_job(database, job, self.settings)


Task = ReadFile | ImputeQuarter
_STORED: TypeAdapter[tuple[str, Task]] = TypeAdapter(tuple[str, Task])


def write_task(path: Path, task: Task) -> None:
    write_json(path, _STORED.dump_python((code_fingerprint(), task)))


def run_task(home: Home, path: Path) -> None:
    # The next build empties the folder, which calls off what a killed one left in the queue.
    if not path.exists():
        return
    code, task = json.loads(path.read_bytes())
    if code != code_fingerprint():
        raise UserError(
            f"The worker on {socket.gethostname()} has another version of mortgage-risk than the build. "
            "Install the same one there, and restart the worker."
        )
    _STORED.validate_python((code, task))[1].run(home)
