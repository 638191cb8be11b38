"""Opens a workbook in bounded memory."""

import io
import json
import re
import subprocess
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import IO

from python_assets.economy.sheets import Row, TooLargeError, cleaned
from python_assets.sources import limits

XLS_MAGIC = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

_SCRIPT = Path(__file__).with_name("workbook_process.py")
_ZIP_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
_PUBLISHERS_WORDS = re.compile(
    rb"All-Transactions Index|CORE BASED STATISTICAL AREAS|PRIMARY MORTGAGE MARKET SURVEY|States and selected areas"
    rb"|Loan Limits for Mortgages|Micropolitan Statistical Area"
)


class UnreadableWorkbookError(Exception):
    """It is damaged, locked, beyond the cap on memory, or no workbook at all."""


@dataclass(frozen=True)
class WorkbookLimits:
    expanded_bytes: int
    memory_bytes: int


@contextmanager
def opened_sheets(
    content: bytes, scratch: Path | None, most: WorkbookLimits | None = None, keeps_spaces: bool = False
) -> Iterator[Iterator[tuple[str, Iterator[Row]]]]:
    """Each sheet's name and rows. The rows must be used before the next sheet is asked for."""
    most = most or WorkbookLimits(limits.MAX_WORKBOOK_EXPANDED_BYTES, limits.MAX_WORKBOOK_MEMORY_BYTES)
    if not content.startswith(XLS_MAGIC):
        _check_parts(content, most.expanded_bytes)
    command = [sys.executable, "-P", str(_SCRIPT), str(most.memory_bytes)]
    with tempfile.TemporaryFile(dir=scratch) as copy:
        copy.write(content)
        copy.seek(0)
        with subprocess.Popen(command, stdin=copy, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            try:
                named_rows = groupby(_named_rows(process, most.expanded_bytes, keeps_spaces), key=lambda pair: pair[0])
                yield ((name, (row for _, row in pairs)) for name, pairs in named_rows)
            finally:
                process.kill()


def has_publishers_title(content: bytes) -> bool:
    """Whether a workbook that cannot be opened still shows itself to be a macro file."""
    if content.startswith(XLS_MAGIC):
        return _PUBLISHERS_WORDS.search(content) is not None
    for part in ("xl/sharedStrings.xml", "xl/worksheets/sheet1.xml"):
        with suppress(KeyError, *_ZIP_DAMAGE), zipfile.ZipFile(io.BytesIO(content)).open(part) as file:
            if _PUBLISHERS_WORDS.search(file.read(2**20)):
                return True
    return False


def _check_parts(content: bytes, most_bytes: int) -> None:
    """calamine stops at a sheet's last cell, before the checksum that would show a changed digit."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > most_bytes:
                raise TooLargeError
            if archive.testzip():
                raise UnreadableWorkbookError
    except _ZIP_DAMAGE as error:
        raise UnreadableWorkbookError from error


def _named_rows(process: subprocess.Popen[bytes], most_bytes: int, keeps_spaces: bool) -> Iterator[tuple[str, Row]]:
    assert process.stdout
    name, number = "", 0
    for line in _whole_lines(process.stdout, most_bytes):
        if isinstance(printed := json.loads(line), str):
            name, number = printed, 0
            continue
        number += 1
        if any(cells := cleaned(printed)):
            yield name, Row(number, printed if keeps_spaces else cells, "|".join(cells))
    if process.wait():
        raise UnreadableWorkbookError


def _whole_lines(output: IO[bytes], most_bytes: int) -> Iterator[bytes]:
    total = 0
    while line := output.readline(limits.MAX_WORKBOOK_ROW_BYTES):
        total += len(line)
        if total > most_bytes:
            raise TooLargeError
        if not line.endswith(b"\n"):
            raise UnreadableWorkbookError
        yield line
