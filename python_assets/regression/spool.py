"""Keeps a query's rows on disk, so that each pass reads them without running it again."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

# Each call starts a pass, and gives the same rows in the same order.
Frames = Callable[[], Iterable[pl.DataFrame]]


@contextmanager
def spooled(frames: Iterable[pl.DataFrame], scratch: Path) -> Iterator[Frames]:
    scratch.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=scratch, prefix="rows") as folder:
        paths = []
        for number, frame in enumerate(frames):
            paths.append(Path(folder, f"{number}.arrow"))
            with paths[-1].open("wb") as file:
                frame.write_ipc(file, compression="lz4")
        yield lambda: (pl.read_ipc(path.read_bytes()) for path in paths)
