"""Byte streams that can be looked into before they are read, and watched while they are."""

import io
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import IO

CHUNK_BYTES = 2**20


class ByteStream(io.RawIOBase):
    """Chunks of bytes as a file. `head` is its first megabyte, or all of it."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        head = bytearray()
        while len(head) < CHUNK_BYTES and (chunk := next(chunks, None)) is not None:
            head += chunk
        self.head = bytes(head)
        self._unread = memoryview(self.head)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        while not self._unread:
            if (chunk := next(self._chunks, None)) is None:
                return 0
            self._unread = memoryview(chunk)
        count = min(len(buffer), len(self._unread))
        buffer[:count], self._unread = self._unread[:count], self._unread[count:]
        return count

    def chunks(self) -> Iterator[bytes]:
        """Everything not yet read."""
        unread, self._unread = bytes(self._unread), memoryview(b"")
        yield unread
        yield from self._chunks


class WatchedFile(io.BufferedReader):
    """A file on disk that reports how many bytes each read took."""

    def __init__(self, path: Path, on_bytes: Callable[[int], None]) -> None:
        super().__init__(io.FileIO(path))
        self._on_bytes = on_bytes

    def read(self, size: int | None = -1) -> bytes:
        data = super().read(size)
        self._on_bytes(len(data))
        return data


def chunks_of(file: IO[bytes] | io.BufferedIOBase) -> Iterator[bytes]:
    return iter(partial(file.read, CHUNK_BYTES), b"")
