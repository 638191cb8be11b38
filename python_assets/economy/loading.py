"""Reads one macro file into the lake: lake/macro/<records|rejected>/<file id>.parquet."""

import hashlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain, islice

from python_assets.economy.formats import AS_PUBLISHED, DamagedError, Format, UnusedSeriesError
from python_assets.economy.parsing import Parsed, parse_sheet
from python_assets.economy.recognition import format_of
from python_assets.economy.sheets import TOP_ROWS, Sheet, TooLargeError, text_lines, text_rows, top_of, within_limits
from python_assets.economy.workbooks import XLS_MAGIC, UnreadableWorkbookError, has_publishers_title, opened_sheets
from python_assets.errors import UnusableFileError
from python_assets.files import replacing
from python_assets.sources import limits
from python_assets.sources.archives import DOWNLOAD_AGAIN, Member, split_path
from python_assets.sources.lake import MACRO_SOURCE, Lake
from python_assets.sources.streams import chunks_of

# Raise it when a change alters what is stored or recognised: macro and skipped files are then read again.
MACRO_READER_VERSION = 2
RECORDS_TABLE = "records"
SNIFFED_LINES = 200
DELIMITERS = ",;\t|"


@dataclass(frozen=True)
class LoadedMacro:
    file_id: str
    tables: tuple[str, ...]
    parsed: Parsed


def load_macro_file(member: Member, lake: Lake) -> LoadedMacro | None:
    """None for any other file. Raises UnusedSeriesError for a publisher's file that no result needs."""
    _, name = split_path(member.path)
    with _reporting(member.path):
        if member.document is not None:
            member.document.seek(0)
            outcome = _read_workbook(chunks_of(member.document), lake, name)
        elif member.stream is None:
            return None
        elif member.stream.head.startswith(XLS_MAGIC):
            outcome = _read_workbook(member.stream.chunks(), lake, name)
        else:
            outcome = _read_text(member.stream.head, member.stream.chunks(), name)
    if outcome is None:
        return None
    content, parsed = outcome
    if parsed.rests_on_name:
        content += name.encode(errors="replace")
    file_id = hashlib.sha256(content).hexdigest()[:24]
    frames = {RECORDS_TABLE: parsed.records, "rejected": parsed.rejected}
    tables = tuple(table for table, frame in frames.items() if frame.height)
    # An earlier reader may have rejected lines that this one does not.
    lake.path(MACRO_SOURCE, "rejected", file_id).unlink(missing_ok=True)
    for table in tables:
        with replacing(lake.path(MACRO_SOURCE, table, file_id)) as draft:
            frames[table].write_parquet(draft)
    return LoadedMacro(file_id, tables, parsed)


def _read_text(head: bytes, chunks: Iterator[bytes], file_name: str) -> tuple[bytes, Parsed] | None:
    first_lines = [line[: limits.MAX_LINE_BYTES] for line in text_lines(head, SNIFFED_LINES)]
    for delimiter in DELIMITERS:
        if layout := format_of(top_of(text_rows(first_lines, delimiter)), file_name):
            content = _whole(chunks)
            lines = text_lines(content, limits.MAX_MACRO_ROWS + 1)
            if len(lines) > limits.MAX_MACRO_ROWS or any(len(line) > limits.MAX_LINE_BYTES for line in lines):
                raise TooLargeError
            rows = within_limits(text_rows(lines, delimiter))
            return content, parse_sheet(
                Sheet(rows, delimiter, lacks_last_line_end=_lacks_last_line_end(content)), layout
            )
    return None


def _lacks_last_line_end(content: bytes) -> bool:
    # The zeros are UTF-16's.
    return not content[-8:].rstrip(b"\x00\x1a").endswith((b"\n", b"\r"))


def _read_workbook(chunks: Iterator[bytes], lake: Lake, file_name: str) -> tuple[bytes, Parsed] | None:
    content = b""
    found: list[tuple[str, Format]] = []
    unused: UnusedSeriesError | None = None
    try:
        content = _whole(chunks)
        with opened_sheets(content, lake.scratch) as sheets:
            for name, rows in sheets:
                top = list(islice(rows, TOP_ROWS))
                try:
                    layout = format_of(top_of(top), f"{name}\n{file_name}")
                except UnusedSeriesError as error:
                    layout, unused = None, error
                except DamagedError:
                    if not found:
                        raise
                    layout = None
                if layout:
                    found.append((name, layout))
                    if len(found) == 1:
                        sheet = Sheet(within_limits(chain(top, rows)), is_xls=content.startswith(XLS_MAGIC))
    except (TooLargeError, UnreadableWorkbookError):
        if found or has_publishers_title(content):
            raise
        return None
    if not found:
        if unused:
            raise unused
        return None
    parsed = parse_sheet(sheet, found[0][1])
    if others := ", ".join(repr(name) for name, _ in found[1:]):
        warning = f"only the sheet {found[0][0]!r} is read, not {others}"
        parsed = replace(parsed, warnings=[*parsed.warnings, warning])
    return content, parsed


def _whole(chunks: Iterable[bytes]) -> bytes:
    content = bytearray()
    for chunk in chunks:
        content += chunk
        if len(content) > limits.MAX_MACRO_FILE_BYTES:
            raise TooLargeError
    return bytes(content)


@contextmanager
def _reporting(path: str) -> Iterator[None]:
    try:
        yield
    except DamagedError as error:
        raise UnusableFileError(path, error.cause, error.remedy) from None
    except UnreadableWorkbookError:
        cause = "the workbook is damaged, or needs more memory than the limit"
        raise UnusableFileError(path, cause, DOWNLOAD_AGAIN) from None
    except TooLargeError:
        cause = "it is larger than the limits for a macro file (see docs/economy.md)"
        raise UnusableFileError(path, cause, AS_PUBLISHED) from None
