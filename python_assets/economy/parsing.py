"""Turns a recognised sheet into records, and the rows that could not be read."""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

import polars as pl

from python_assets.economy.dates import date_reader
from python_assets.economy.formats import Body, DamagedError, Format, Record, RowParser, text_of
from python_assets.economy.plausibility import check_series
from python_assets.economy.sheets import Row, Sheet
from python_assets.sources.archives import DOWNLOAD_AGAIN
from python_assets.sources.columns import REJECTED_SCHEMA
from python_assets.sources.limits import MAX_LINE_BYTES

CUT_SHORT = "it ends in mid-line, so it was probably cut short and lacks rows: download or unpack it again"
ROWS_COMPARED_FOR_A_CUT = 12
MAX_EMPTY_XLS_ROWS = 10


@dataclass(frozen=True)
class Parsed:
    layout: str
    records: pl.DataFrame
    rejected: pl.DataFrame
    rows_read: int
    is_synthetic: bool
    warnings: list[str]

    @property
    def rests_on_name(self) -> bool:
        """A table by state may hold something else under another name."""
        return bool(self.records["series"].str.contains("^(state_panels|risk_indices)").any())


def parse_sheet(sheet: Sheet, layout: Format) -> Parsed:
    rows, notes = _rows_and_notes(sheet, layout)
    is_synthetic = layout.is_synthetic or "synthetic" in notes.lower()
    parse = layout.parser_for(Body([row.cells for row in rows], notes, sheet.delimiter))
    is_cut = sheet.lacks_last_line_end and not layout.is_typed_by_user and _ends_in_mid_line(rows, layout)
    problems = {rows[-1].number: "the file ends within this line"} if is_cut else {}
    # A slip in one year would make an old edition the newest.
    last_year = date.max.year if is_synthetic or layout.is_typed_by_user else date.today().year + layout.years_ahead
    by_key: dict[tuple[object, ...], list[tuple[int, Record]]] = defaultdict(list)
    for row in rows[:-1] if is_cut else rows:
        try:
            for record in _records_of(row, layout, parse, last_year):
                by_key[record["series"], record["area_code"], record["period"]].append((row.number, record))
        except ValueError as error:
            problems[row.number] = str(error)
    for repeats in by_key.values():
        problems |= _repeat_problems(repeats)

    kept = [record for repeats in by_key.values() for number, record in repeats if number not in problems]
    _require_values(len(kept), len(rows), problems)
    records = pl.from_dicts(kept, infer_schema_length=None)
    if "updated" not in records.columns:
        records = records.with_columns(updated=pl.lit(_last_updated(notes), pl.Date))
    check_series(records)
    lines = [
        (row.number, problems[row.number][:MAX_LINE_BYTES], row.line[:MAX_LINE_BYTES])
        for row in rows
        if row.number in problems
    ]
    warnings = [warning for warning in (layout.warning, CUT_SHORT if is_cut else None) if warning]
    if lines and layout.is_typed_by_user:
        warnings.append("; ".join(f"line {number} is left out: {reason[:200]}" for number, reason, _ in lines[:3]))
    rejected = pl.DataFrame(lines, REJECTED_SCHEMA, orient="row")
    return Parsed(layout.name, records, rejected, len(rows), is_synthetic, warnings)


def _rows_and_notes(sheet: Sheet, layout: Format) -> tuple[list[Row], str]:
    end = len(sheet.rows)
    while end > layout.rows_above and _is_footnote(sheet.rows[end - 1]):
        end -= 1
    if sheet.is_xls:
        _check_nothing_is_lost(
            sheet.rows[layout.rows_above :], lacks_footnotes=layout.has_footnotes and end == len(sheet.rows)
        )
    notes = text_of([row.cells for row in sheet.rows[: layout.rows_above] + sheet.rows[end:]])
    return sheet.rows[layout.rows_above : end], notes


def _check_nothing_is_lost(rows: list[Row], lacks_footnotes: bool) -> None:
    """An .xls has no checksum, and calamine takes damage in it for empty rows or for the sheet's end."""
    remedy = f"{DOWNLOAD_AGAIN}, or save it as .xlsx if you edited it so"
    for above, below in pairwise(rows):
        if below.number - above.number - 1 > MAX_EMPTY_XLS_ROWS:
            cause = f"rows {above.number + 1} to {below.number - 1} are empty, so it is probably damaged"
            raise DamagedError(cause, remedy)
    if lacks_footnotes:
        raise DamagedError("it stops without its footnotes, so it is probably damaged", remedy)


def _is_footnote(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    # A line cut within its first field keeps its opening quote.
    return len(filled) == 1 and re.match(r'[^\d"].*\s.*[^\W\d]{2}', filled[0][:200], re.DOTALL) is not None


def _ends_in_mid_line(rows: list[Row], layout: Format) -> bool:
    """A cut can leave a number that reads well, such as 31 of 315.493, but it is shorter than those above it."""
    if not rows:
        return False
    *above, last = (row.cells for row in rows[-ROWS_COMPARED_FOR_A_CUT - 1 :])
    at = layout.last_read
    if len(last) <= at:
        raise DamagedError(f"it is cut short within line {rows[-1].number}", DOWNLOAD_AGAIN)
    if len(last) > at + 1:
        return len(last) < min(map(len, above), default=0)
    lengths = [len(cells[at]) for cells in above if len(cells) > at and re.search(r"\d", cells[at])]
    return last[at] != "." and len(last[at]) < min(lengths, default=0)


def _records_of(row: Row, layout: Format, parse: RowParser, last_year: int) -> list[Record]:
    if len(row.cells) <= layout.last_read or any(row.cells[layout.width :]):
        raise ValueError(f"{len(row.cells)} fields, where the file's lines have {layout.width}")
    records = parse(row.cells)
    if records and int(str(records[0]["period"])[:4]) > last_year:
        raise ValueError(f"{records[0]['period']} is in the future")
    return records


def _repeat_problems(repeats: list[tuple[int, Record]]) -> dict[int, str]:
    """Of rows that disagree none is kept, since nothing tells which is right."""
    if len(repeats) == 1:
        return {}
    first_number, first = repeats[0]
    if all(record == first for _, record in repeats):
        return {number: f"it repeats line {first_number}" for number, _ in repeats[1:]}
    reason = f"{first['area_code']} has different values for {first['period']}"
    return {number: reason for number, _ in repeats}


def _require_values(record_count: int, row_count: int, problems: dict[int, str]) -> None:
    if len(problems) * 2 > row_count:
        number, reason = min(problems.items())
        cause = (
            f"{len(problems):,} of its {row_count:,} rows cannot be read. The first is line {number}: {reason[:200]}"
        )
        raise DamagedError(cause, "Download the file again or correct it")
    if not record_count:
        raise DamagedError("it has a header but no values", "Download the file again or fill it in")


def _last_updated(notes: str) -> date | None:
    if found := re.search(r"last updated:? (\w+\.? \d\d?,? \d{4}|[\d/-]{8,10})", notes, re.IGNORECASE):
        with suppress(ValueError, DamagedError):
            return date_reader([found[1]], is_weekly=False)(found[1])
    return None
