"""A tape's rows as the user saved them, whatever the file's form."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

import polars as pl

ROWS_AT_ONCE = 2_000

# A row's line number, its cells, and why they cannot be trusted, if so.
Row = tuple[int, list[str], str | None]


@dataclass(frozen=True)
class Table:
    names: list[str]
    # As text, and called by their positions, since a header may repeat a name or lack one.
    cells: pl.DataFrame
    line_numbers: pl.Series
    faults: pl.Series
    remarks: Sequence[str] = ()
    # The columns with their types, where the file has any.
    typed: pl.DataFrame | None = None


def table_of(header: Sequence[str], rows: Iterable[Row]) -> Table:
    """Each row must be as wide as the header."""
    text = {str(place): pl.String for place in range(len(header))}
    parts = [pl.DataFrame(schema={**text, "line_number": pl.Int64, "fault": pl.String})]
    remaining = iter(rows)
    while batch := list(islice(remaining, ROWS_AT_ONCE)):
        numbers, cells, faults = zip(*batch, strict=True)
        part = pl.DataFrame(cells, text, orient="row")
        parts.append(part.with_columns(pl.Series("line_number", numbers), pl.Series("fault", faults, pl.String)))
    return tidied(header, pl.concat(parts, rechunk=True))


def tidied(header: Sequence[str], rows: pl.DataFrame) -> Table:
    """Without empty rows, empty columns and repeats of the header. `rows` also has line_number and fault."""
    positions = rows.columns[: len(header)]
    is_empty = pl.all_horizontal(pl.col(positions).str.strip_chars() == "") & pl.col("fault").is_null()
    is_header = pl.all_horizontal(pl.col(place) == name for place, name in zip(positions, header, strict=True))
    kept = rows.filter(~is_empty, ~is_header)
    used = {
        place: name for place, name in zip(positions, header, strict=True) if name.strip() or (kept[place] != "").any()
    }
    columns = kept.select(pl.col(place).replace("", None).alias(str(number)) for number, place in enumerate(used))
    return Table(list(used.values()), columns, kept["line_number"], kept["fault"])
