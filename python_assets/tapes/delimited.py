"""Reads a tape that was saved as text: CSV, TSV and their kin, in the usual encodings."""

import csv
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

import polars as pl
import pyarrow as pa
from pyarrow import csv as arrow_csv

from python_assets.errors import UnusableFileError
from python_assets.sources.text import wide_encoding
from python_assets.tapes.header import TOP_ROWS, NoTapeError, find_header
from python_assets.tapes.mapping import Mapping
from python_assets.tapes.table import Row, Table, table_of, tidied

DELIMITERS = ",;\t|"
SNIFFED_BYTES = 2**18
SNIFFED_ROWS = 100


def sniff_header(head: bytes, mapping: Mapping) -> tuple[str, list[str]]:
    """The delimiter and the header's names."""
    start = head[:SNIFFED_BYTES]
    lines = _lines(start.decode(mapping.encoding or _encoding_of(start, is_whole=False), errors="replace"))
    best, widest = (0, "", list[str]()), list[str]()
    for delimiter in DELIMITERS:
        top = [cells for _, cells, _ in islice(_split(lines, delimiter), TOP_ROWS)]
        strength, index = find_header(top, mapping)
        if strength > best[0]:
            best = strength, delimiter, top[index]
        widest = max([widest, *top], key=len)
    if not best[0]:
        raise NoTapeError(widest)
    return best[1:]


def read_delimited(path: str, content: bytes, mapping: Mapping) -> Table:
    delimiter, _ = sniff_header(content, mapping)
    encoding = mapping.encoding or _encoding_of(content, is_whole=True)
    try:
        lines = _lines(content.decode(encoding))
    except UnicodeError as error:
        raise UnusableFileError(
            path, f"it is not all {encoding} text ({error})", "Name its encoding with --encoding, or save it as UTF-8"
        ) from error
    table = _table_of_lines(lines, delimiter, mapping)
    if mapping.encoding or encoding.startswith("utf"):
        return table
    guess = f"it is not UTF-8, and is read as {encoding}. If its text looks wrong, name the encoding with --encoding"
    return replace(table, remarks=[guess])


def _table_of_lines(lines: list[str], delimiter: str, mapping: Mapping) -> Table:
    rows = _split(lines, delimiter)
    top = list(islice(rows, TOP_ROWS + SNIFFED_ROWS))
    _, index = find_header([cells for _, cells, _ in top], mapping)
    header, first_rows = top[index][1], top[index + 1 :]
    if first_rows and (regular := _regular_rows(lines, first_rows[0][0], delimiter, len(header))) is not None:
        return tidied(header, regular)
    width = _usual_width(header, first_rows)
    fitted = (
        row if len(row[1]) == width == len(header) else _fit(row, len(header), width) for row in chain(first_rows, rows)
    )
    return table_of(header, fitted)


def _regular_rows(lines: list[str], first_line: int, delimiter: str, width: int) -> pl.DataFrame | None:
    """The same rows five times as fast, if each line is one row of the header's width."""
    body = ("\n".join(lines[first_line - 1 :]).rstrip("\n") + "\n").encode()
    if f'{delimiter} "'.encode() in body or body.count(b'"') % 2:
        return None
    names = [str(place) for place in range(width)]
    try:
        rows = arrow_csv.read_csv(
            pa.BufferReader(body),
            arrow_csv.ReadOptions(column_names=names),
            arrow_csv.ParseOptions(delimiter=delimiter, newlines_in_values=True, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        return None
    if len(rows) != body.count(b"\n"):
        return None
    return pl.DataFrame(rows).with_columns(
        line_number=pl.int_range(pl.len()) + first_line, fault=pl.lit(None, pl.String)
    )


def _encoding_of(content: bytes, is_whole: bool) -> str:
    if wide := wide_encoding(content):
        return wide
    for encoding in ("utf-8", "cp1252"):
        try:
            content.decode(encoding)
        except UnicodeDecodeError as error:
            if is_whole or error.start < len(content) - 3:
                continue
        return encoding
    return "latin-1"


def _lines(text: str) -> list[str]:
    return text.strip("\ufeff\x1a").replace("\r\n", "\n").replace("\r", "\n").split("\n")


def _split(lines: list[str], delimiter: str) -> Iterator[Row]:
    """A stray quote spoils its own line at most, and never swallows the rows after it."""
    # A space before a quote would make the quote part of the cell. Elsewhere it is the user's own.
    skips_spaces = any(f'{delimiter} "' in line for line in lines)
    start = 0
    while start < len(lines):
        first = start
        remaining = (lines[index] + "\n" for index in range(first, len(lines)))
        reader = csv.reader(remaining, delimiter=delimiter, strict=True, skipinitialspace=skips_spaces)
        try:
            for cells in reader:
                end = first + reader.line_num
                if end > start + 1 and _are_whole_rows(lines[start:end], delimiter, len(cells)):
                    break
                yield start + 1, cells, None
                start = end
        except csv.Error:
            pass
        if start < len(lines):
            yield start + 1, _split_alone(lines[start], delimiter), None
            start += 1


def _are_whole_rows(lines: list[str], delimiter: str, width: int) -> bool:
    return sum(line.count(delimiter) >= width - 1 for line in lines) > 1


def _split_alone(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return line.split(delimiter)
    # Spaces after a closing quote are no reason to keep the quotes.
    return cells if line.count('"') % 2 == 0 else line.split(delimiter)


def _usual_width(header: list[str], rows: list[Row]) -> int:
    """Either the header or the rows may end with a spare delimiter."""
    filled = [cells for _, cells, _ in rows if any(cells)]
    usual = max(Counter(map(len, filled)).most_common(1), default=(len(header), 0))[0]
    spare = header[usual:] + [cell for cells in filled if len(cells) == usual for cell in cells[len(header) :]]
    return len(header) if any(cell.strip() for cell in spare) else usual


def _fit(row: Row, header_width: int, usual_width: int) -> Row:
    number, cells, _ = row
    fault = None
    is_spare = len(cells) == usual_width and not any(cells[header_width:])
    if not is_spare and len(cells) != header_width and any(cell.strip() for cell in cells):
        fault = f"the row has {len(cells)} cells and the header {header_width}, so they may be in the wrong columns"
        fault += f" (left over: {', '.join(cells[header_width:])})" if any(cells[header_width:]) else ""
    return number, (cells + [""] * header_width)[:header_width], fault
