"""Walks a downloaded file down to the plain files in it. A member's name is never used as a path."""

import bz2
import errno
import gzip
import io
import lzma
import os
import re
import shutil
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, Self

from python_assets.errors import UnusableFileError
from python_assets.sources import limits
from python_assets.sources.deflate64 import DEFLATE64, inflate_member
from python_assets.sources.streams import ByteStream, chunks_of

MEMBER_SEPARATOR = " > "
UNPACK_BY_HAND = "Unpack it yourself and give the files inside"
DOWNLOAD_AGAIN = "Download it again"
OTHER_DOCUMENT = "a workbook or document with no tape in it; save an agency's records as CSV to load them"

_DECOMPRESSORS: dict[bytes, Callable[[IO[bytes]], io.BufferedIOBase]] = {
    b"\x1f\x8b": lambda file: gzip.GzipFile(fileobj=file),
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.BZ2File,
    b"\xfd7zXZ\x00": lzma.LZMAFile,
}
_UNSUPPORTED = {b"7z\xbc\xaf\x27\x1c": "7-Zip", b"Rar!\x1a\x07": "RAR", b"\x28\xb5\x2f\xfd": "Zstandard"}
_OFFICE_PARTS = {"[Content_Types].xml", "META-INF/manifest.xml"}
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError, EOFError, OSError, UnicodeDecodeError)


@dataclass(frozen=True)
class Member:
    """A plain file, with its bytes or with the reason why it cannot be loan data."""

    path: str
    stream: ByteStream | None = None
    skip_reason: str = ""
    # A gzip file's contents go by the gzip file's name.
    is_decompressed: bool = False
    # A workbook or other office document, which is a zip but no archive.
    document: IO[bytes] | None = None


def split_path(path: str) -> tuple[str, str]:
    """The folder or archive that holds a file, and the file's name."""
    name = re.split(rf"[/\\]|{MEMBER_SEPARATOR}", path)[-1]
    return path.removesuffix(name), name


def is_system_file(path: str) -> bool:
    return re.search(r"(^|[/\\]|> )(__MACOSX[/\\].*|\._[^/\\]*|\.DS_Store|Thumbs\.db)$", path) is not None


class ArchiveWalk:
    """One input file. Each member's stream must be used before the next member is asked for."""

    def __init__(self, file: IO[bytes], path: str, size: int, scratch: Path | None) -> None:
        self._file, self._path, self._scratch = file, path, scratch
        self._max_bytes = max(size * limits.MAX_EXPANSION_RATIO, limits.EXPANSION_ALLOWANCE_BYTES)
        self._expanded_bytes = 0
        self._member_count = 0

    def members(self) -> Iterator[Member]:
        return self._walk(self._path, chunks_of(self._file), depth=0)

    def _walk(self, path: str, chunks: Iterator[bytes], depth: int) -> Iterator[Member]:
        if depth > limits.MAX_ARCHIVE_DEPTH:
            cause = f"archives are nested deeper than the limit of {limits.MAX_ARCHIVE_DEPTH}"
            raise UnusableFileError(path, cause, UNPACK_BY_HAND)
        if is_system_file(path):
            yield Member(path, skip_reason="a file that the operating system added")
            return
        stream = ByteStream(self._guarded(path, chunks))
        head = stream.head
        if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            yield from self._walk_zip(path, stream, depth)
        elif opener := next((opener for magic, opener in _DECOMPRESSORS.items() if re.match(magic, head)), None):
            for member in self._walk(path, chunks_of(opener(io.BufferedReader(stream))), depth + 1):
                yield replace(member, is_decompressed=member.path == path)
        elif head[257:262] == b"ustar":
            yield from self._walk_tar(path, stream, depth)
        elif kind := next((kind for magic, kind in _UNSUPPORTED.items() if head.startswith(magic)), None):
            raise UnusableFileError(path, f"{kind} archives are not supported", UNPACK_BY_HAND)
        else:
            yield Member(path, stream)
        if depth:
            # An archive proves itself whole only at its end, even where its contents were skipped.
            for _ in stream.chunks():
                pass

    def _walk_zip(self, path: str, stream: ByteStream, depth: int) -> Iterator[Member]:
        with self._seekable(stream, depth) as file:
            with _reporting_damage(path):
                archive = _open_zip(path, file, stream.head)
            if _OFFICE_PARTS.intersection(archive.namelist()):
                yield Member(path, skip_reason=OTHER_DOCUMENT, document=file)
                return
            members = [member for member in archive.infolist() if not member.is_dir()]
            self._check_limits(sum(member.file_size for member in members), len(members))
            if not members:
                yield Member(path, skip_reason="an empty archive")
            for member in members:
                self._member_count += 1
                inner = path + MEMBER_SEPARATOR + member.filename
                yield from self._walk(inner, _zip_chunks(inner, archive, member), depth + 1)

    def _walk_tar(self, path: str, stream: ByteStream, depth: int) -> Iterator[Member]:
        source = io.BufferedReader(stream)
        with _reporting_damage(path), tarfile.open(fileobj=source, mode="r|", tarinfo=_WholeTarEntry) as archive:
            for member in archive:
                self._member_count += 1
                self._check_limits(member.size, 0)
                inner = path + MEMBER_SEPARATOR + os.fsencode(member.name).decode(errors="replace")
                if member.isfile() and (file := archive.extractfile(member)):
                    yield from self._walk(inner, chunks_of(file), depth + 1)
                elif not member.isdir():
                    yield Member(inner, skip_reason="a link or device, not a file")

    @contextmanager
    def _seekable(self, stream: ByteStream, depth: int) -> Iterator[IO[bytes]]:
        """A zip's directory is at its end, so an inner one is copied out first."""
        if depth == 0:
            yield self._file
            return
        with tempfile.TemporaryFile(dir=self._scratch) as copy:
            shutil.copyfileobj(stream, copy)
            yield copy

    def _guarded(self, path: str, chunks: Iterator[bytes]) -> Iterator[bytes]:
        with _reporting_damage(path):
            for chunk in chunks:
                self._expanded_bytes += len(chunk)
                self._check_limits(0, 0)
                yield chunk

    def _check_limits(self, coming_bytes: int, coming_members: int) -> None:
        if self._expanded_bytes + coming_bytes > self._max_bytes:
            cause = f"it expands to more than the limit of {limits.MAX_EXPANSION_RATIO} times its size"
            raise UnusableFileError(self._path, cause, f"If it really is loan data: {UNPACK_BY_HAND.lower()}")
        if self._member_count + coming_members > limits.MAX_ARCHIVE_MEMBERS:
            cause = f"it holds more than the limit of {limits.MAX_ARCHIVE_MEMBERS:,} files"
            raise UnusableFileError(self._path, cause, UNPACK_BY_HAND)


class _WholeTarEntry(tarfile.TarInfo):
    """tarfile takes a cut or damaged header for the archive's end, which only a block of zeros is."""

    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> Self:
        try:
            return super().fromtarfile(archive)
        except tarfile.EOFHeaderError:  # type: ignore[attr-defined]
            raise
        except tarfile.HeaderError as error:
            raise tarfile.ReadError(str(error)) from error


def _open_zip(path: str, file: IO[bytes], head: bytes) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(file)
    except NotImplementedError as error:
        raise UnusableFileError(path, f"it is damaged, or of a kind not supported ({error})", UNPACK_BY_HAND) from error
    # In a cut zip of zips, zipfile finds an inner zip's directory and takes it for the whole.
    if head.startswith(b"PK\x03\x04") and all(member.header_offset for member in archive.infolist()):
        raise zipfile.BadZipFile("its directory does not list its first file")
    return archive


def _zip_chunks(path: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    if member.flag_bits & 1:
        raise UnusableFileError(path, "it is protected by a password", UNPACK_BY_HAND)
    if member.compress_type == DEFLATE64:
        yield from inflate_member(archive, member)
        return
    try:
        with archive.open(member) as file:
            yield from chunks_of(file)
    except NotImplementedError as error:
        raise UnusableFileError(path, "its compression method is not supported", UNPACK_BY_HAND) from error


@contextmanager
def _reporting_damage(path: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        # gzip and bz2 report bad data as an OSError without a number; a full disk has one.
        if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
            raise
        raise UnusableFileError(path, f"the archive is truncated or damaged ({error})", DOWNLOAD_AGAIN) from error
