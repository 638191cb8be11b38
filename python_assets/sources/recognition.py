"""Tells from a file's first lines which layout it has, and how it was saved."""

import re
from collections import Counter
from dataclasses import dataclass

from python_assets.errors import UnusableFileError
from python_assets.sources.layout import Layout, known_layouts
from python_assets.sources.limits import MAX_LINE_BYTES
from python_assets.sources.splitting import DELIMITERS, Dialect, is_empty_row, split_line
from python_assets.sources.text import line_too_long, sniff_lines

SNIFFED_LINES = 100
MIN_FITTING_SHARE = 0.5
MIN_LOAN_FILE_FIELDS = 8
MIN_NUMBERS = 5
NO_ROWS = "a header with no rows"

_AGENCY_LOAN_ID = re.compile(r"[FA]\d{2,3}Q[1-4]\d{6,7}|\d{12}(\.0)?|\d[.,]\d+[eE]\+11")
# Neighbouring numbers of like range, which could be swapped without any value looking wrong.
_HEADER_NAMES = {
    "ltv_pct": {"ltv", "oltv", "origltv"},
    "cltv_pct": {"cltv", "ocltv", "origcltv"},
    "dti_pct": {"dti", "origdti"},
}


class NotLoanDataError(Exception):
    """The file is something else, and is skipped for the reason given."""


@dataclass(frozen=True)
class Recognised:
    layout: Layout
    dialect: Dialect
    appended_fields: int


def recognise(path: str, head: bytes) -> Recognised:
    lines = sniff_lines(head, SNIFFED_LINES)
    if lines is None:
        raise NotLoanDataError("not a text file")
    numbered = {number: line for number, line in enumerate(lines, start=1) if not is_empty_row(line)}
    if not numbered:
        raise NotLoanDataError("an empty file")
    if any(len(line) > MAX_LINE_BYTES for line in numbered.values()):
        if any(_AGENCY_LOAN_ID.search(line[:200]) or line.count("|") > 100 for line in numbered.values()):
            raise line_too_long(path)
        raise NotLoanDataError(f"no loan records, and a line longer than the limit of {MAX_LINE_BYTES:,} bytes")

    dialect, header, rows = _sniff_dialect(numbered)
    candidates = _candidates(rows)
    misfits = {layout.name: _misfits(layout, rows) for layout in candidates}
    fitting = [layout for layout in candidates if len(misfits[layout.name]) <= len(rows) * (1 - MIN_FITTING_SHARE)]
    if not fitting:
        raise _refusal(path, dialect, rows, candidates, misfits)
    # A narrower layout checks fewer fields, so that it has fewer misfits is no reason to prefer it.
    best = max(fitting, key=lambda layout: (layout.is_exclusions, layout.width, -len(misfits[layout.name])))
    _check_header_order(path, best, header)
    return Recognised(best, dialect, len(rows[0]) - best.width)


def _sniff_dialect(lines: dict[int, str]) -> tuple[Dialect, list[str], list[list[str]]]:
    def usual_width(delimiter: str) -> int:
        widths = Counter(len(split_line(line, delimiter)) for line in lines.values())
        return max(widths, key=lambda width: (widths[width], width))

    width, delimiter = max(((usual_width(delimiter), delimiter) for delimiter in DELIMITERS), key=lambda pair: pair[0])
    split = {number: split_line(line, delimiter) for number, line in lines.items()}
    # A title above the table is shorter than a row, or is one cell padded with delimiters.
    table_lines = (number for number, fields in split.items() if len(fields) >= width - 1 and any(fields[1:]))
    header_line = next(table_lines, None)
    if header_line is not None and not _is_header(split[header_line], width):
        header_line = None
    header = split.pop(header_line) if header_line else []
    rows = [fields for fields in split.values() if len(fields) == width]
    # pandas and R put a row number first, under no name.
    is_unnamed = len(header) == width - 1 or header[:1] in ([""], ["Unnamed: 0"])
    labels = sum(fields[0].isdigit() and len(fields[0]) < 10 for fields in rows)
    row_labels = int(width > 1 and is_unnamed and labels > len(rows) * MIN_FITTING_SHARE)
    dialect = Dialect(delimiter, width, header_line, row_labels)
    return dialect, header[-(width - row_labels) :], [fields[row_labels:] for fields in rows]


def _is_header(fields: list[str], width: int) -> bool:
    """Names, or the column numbers that pandas writes for want of names."""
    filled = [field.strip() for field in fields if field.strip()]
    has_no_numbers = not any(re.fullmatch(r"[-\d./]+", field) for field in filled)
    return len(filled) > width / 2 and (has_no_numbers or filled == [str(number) for number in range(len(filled))])


def _candidates(rows: list[list[str]]) -> list[Layout]:
    if not rows:
        return []
    width = len(rows[0])
    has_spare_delimiter = not any(fields[-1].strip() for fields in rows)
    return [
        layout
        for layout in known_layouts()
        if layout.width == width
        or (layout.width < width and layout.is_extensible)
        or (layout.width == width - 1 and has_spare_delimiter)
        if _mostly_filled(layout, rows)
    ]


def _mostly_filled(layout: Layout, rows: list[list[str]]) -> bool:
    """Whether the fields that mark the layout are there: its source's loan id, and any Exclusions flags."""
    loan_id = next(field for field in layout.fields if field.column == "loan_id")

    def is_marked(fields: list[str]) -> bool:
        try:
            loan_id.parse(fields[loan_id.position - 1])
        except ValueError:
            return layout.source == "fannie" and "E+" in fields[loan_id.position - 1].upper()
        flags = fields[layout.width - 4 : layout.width]
        return not layout.is_exclusions or all(flag.strip().upper() in ("Y", "N") for flag in flags)

    return sum(map(is_marked, rows)) >= len(rows) * MIN_FITTING_SHARE


def _misfits(layout: Layout, rows: list[list[str]]) -> list[str]:
    """The first thing wrong with each row that does not fit."""
    problems: dict[int, str] = {}
    for field in layout.fields:
        texts = [fields[field.position - 1] for fields in rows]
        for text in dict.fromkeys(texts):
            try:
                field.parse(text)
            except ValueError as error:
                problems = {row: str(error) for row, other in enumerate(texts) if other == text} | problems
    return list(problems.values())


def _check_header_order(path: str, layout: Layout, header: list[str]) -> None:
    names = [re.sub(r"[^a-z]", "", name.lower()) for name in header]
    for field in layout.fields:
        found = [at for at, name in enumerate(names, start=1) if name in _HEADER_NAMES.get(field.column, ())]
        if found and field.position not in found:
            raise UnusableFileError(
                path,
                f"its header puts {header[found[0] - 1]} in column {found[0]}, where {layout.name} has it in "
                f"column {field.position}",
                "Columns are read by position: save them in the agency's order",
            )


def _have_loan_ids(rows: list[list[str]]) -> bool:
    count = sum(any(_AGENCY_LOAN_ID.fullmatch(field.strip()) for field in fields) for fields in rows)
    return count >= max(1, len(rows) * MIN_FITTING_SHARE)


def _are_unsplit_records(rows: list[list[str]]) -> bool:
    """Records separated by spaces, or quoted whole. Unlike prose about loans, they are mostly numbers."""
    words = [re.split(r"[\s|]+", " ".join(fields)) for fields in rows]
    return _have_loan_ids([line if sum(word[:1].isdigit() for word in line) >= MIN_NUMBERS else [] for line in words])


def _refusal(
    path: str, dialect: Dialect, rows: list[list[str]], candidates: list[Layout], misfits: dict[str, list[str]]
) -> Exception:
    has_loan_ids = _have_loan_ids(rows)
    if not rows:
        return NotLoanDataError(NO_ROWS)
    if dialect.width == 2 and has_loan_ids:
        return NotLoanDataError("a mapping between loan ids, which no result uses")
    is_pipe_table = dialect.delimiter == "|" and dialect.width >= MIN_LOAN_FILE_FIELDS
    if not is_pipe_table and not (has_loan_ids and dialect.width > 2) and not _are_unsplit_records(rows):
        return NotLoanDataError("no loan records")
    cause = f"unknown layout, with {len(rows[0])} fields separated by {dialect.delimiter!r}"
    if candidates:
        nearest = min(candidates, key=lambda layout: (len(misfits[layout.name]), -layout.width))
        cause += f". The nearest is {nearest.name}, but {misfits[nearest.name][-1]}"
    return UnusableFileError(
        path, cause, "Give the file as the agency publishes it, with every column in place (see docs/inputs.md)"
    )
