"""Reads the fields of a tape or a history out of its table."""

from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace

import polars as pl

from python_assets.errors import UnusableFileError
from python_assets.tapes.cells import read_cells
from python_assets.tapes.column import Reading, UnclearColumnError
from python_assets.tapes.fields import Field
from python_assets.tapes.header import candidates
from python_assets.tapes.mapping import Mapping
from python_assets.tapes.table import Table

IS_REMARK = "the row is a remark, not a loan"
IS_TOTAL = "the row is a total, not a loan"
_TOTAL = (
    r"(?i)^\s*((grand|sub|pool|portfolio)[ -]?)?(totals?|sum|count|(weighted |wtd\.? )?(average|avg))\s*(:|/|\(|$)"
    r"|\s(sub)?total$|^\s*total (loans|pool|portfolio|balance)\b"
)
_TOTAL_FOR_AN_ID = r"(?i)^\s*(grand|(sub)?totals?|wa|wavg|wtd|weighted|average|avg)\b\D*$"
# With fewer columns, a loan could well have one cell filled.
MIN_COLUMNS_TO_TELL_A_REMARK = 4


@dataclass
class Tape:
    table: Table
    # A row for each of the table's, and a column for each field.
    values: pl.DataFrame
    # Why a row is no record at all.
    row_faults: pl.Series
    # By field: its columns' positions, what was decided about it, and what is wrong in each row.
    places: dict[str, list[int]] = field(default_factory=dict)
    decisions: dict[str, str] = field(default_factory=dict)
    faults: dict[str, pl.Series] = field(default_factory=dict)
    # The fields that have words, even if they all mean "unknown".
    worded: set[str] = field(default_factory=set)
    # The fields that no row has, and what stands for them.
    absent: list[str] = field(default_factory=list)
    assumed: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    @property
    def positions(self) -> dict[str, int]:
        """Of each field's first column."""
        return {name: places[0] for name, places in self.places.items()}

    @property
    def read_places(self) -> set[int]:
        return {place for places in self.places.values() for place in places}

    def has(self, name: str) -> bool:
        """Whether any row has this field, rightly written or not."""
        has_faults = name in self.faults and self.faults[name].count() > 0
        return has_faults or name in self.worded or self.values[name].count() > 0

    def faults_in(self, names: Collection[str]) -> pl.Series:
        """What is wrong in each row with any of these fields, or else null."""
        parts = [faults for name, faults in self.faults.items() if name in names and faults.is_not_null().any()]
        if not parts:
            return pl.repeat(None, self.values.height, dtype=pl.String, eager=True)
        return pl.select(pl.concat_str(parts, separator="; ", ignore_nulls=True).replace("", None)).to_series()

    def mapping_lines(self) -> list[tuple[str, str, str]]:
        return [(name, self.table.names[place], self.decisions[name]) for name, place in self.positions.items()]

    def assumptions_text(self) -> str | None:
        listed = "; ".join(f"{name}: {value}" for name, value in self.assumed.items())
        return f"for what it lacks, these are assumed. {listed}" if listed else None

    def unread_names(self) -> list[str]:
        return [name for place, name in enumerate(self.table.names) if place not in self.read_places]


def read_fields(path: str, table: Table, fields: dict[str, Field], mapping: Mapping, needed: Collection[str]) -> Tape:
    """An unclear column fails the file if its field is `needed`. Otherwise it is left unread, with a warning."""
    if table.cells.is_empty():
        raise UnusableFileError(path, "it has a header and no rows", "Save the loans under the header")
    found = _columns_by_field(path, table, fields, mapping)
    nulls = pl.DataFrame(schema={name: each.dtype for name, each in fields.items()}).clear(table.cells.height)
    tape = Tape(table, nulls, _row_faults(table, found), warnings=list(table.remarks))
    records = table.cells
    if tape.row_faults.is_not_null().any():
        records = records.select(pl.when(tape.row_faults.is_null()).then(pl.all()))
    # Polars works on one column with one core.
    with ThreadPoolExecutor(pl.thread_pool_size()) as pool:
        readings = {
            name: pool.submit(_read_field, table.names, records, places, fields[name], mapping)
            for name, places in found.items()
        }
    for name, places in found.items():
        try:
            reading = readings[name].result()
        except UnclearColumnError as error:
            cause = f'column "{table.names[places[0]].strip()}" ({name}): {error.cause}'
            if name in needed:
                raise UnusableFileError(path, cause, error.remedy) from None
            tape.warnings.append(f"left unread, {cause}. {error.remedy}")
            continue
        tape.values = tape.values.with_columns(reading.values.alias(name))
        tape.places[name], tape.decisions[name], tape.faults[name] = places, reading.decision, reading.faults
        tape.worded |= {name} if reading.has_words else set()
    return tape


def apply_assumptions(path: str, tape: Tape, fields: dict[str, Field], mapping: Mapping) -> None:
    for name in fields:
        if name in mapping.assume:
            _assume(path, tape, fields[name], mapping)


def _columns_by_field(path: str, table: Table, fields: dict[str, Field], mapping: Mapping) -> dict[str, list[int]]:
    found = candidates(table.names, fields, mapping)
    for name, column in mapping.columns.items():
        if column and name in fields and name not in found:
            known = ", ".join(f'"{each}"' for each in table.names)
            raise UnusableFileError(path, f'it has no column "{column}" for {name}', f"Map it to one of {known}")
    return found


def _read_field(names: list[str], records: pl.DataFrame, places: list[int], own: Field, mapping: Mapping) -> Reading:
    first, *others = (read_cells(names[place], records.to_series(place), own, mapping) for place in places)
    if not others:
        return first
    columns = pl.DataFrame({str(number): reading.values for number, reading in enumerate((first, *others))})
    first = replace(first, decision=f"together with {', '.join(names[place].strip() for place in places[1:])}")
    if own.name == "product":
        values = columns.select(pl.concat_str(pl.all(), separator=", ", ignore_nulls=True).replace("", None))
        return replace(first, values=values.to_series())
    merged = columns.select(pl.coalesce(pl.all())).to_series()
    if any((column != merged).any() for column in columns) or any(reading.faults.count() for reading in others):
        rivals = " and ".join(f'"{names[place].strip()}"' for place in places[1:])
        raise UnclearColumnError(f"it could as well be {rivals}", f"Choose with --map {own.name}=COLUMN, or rename one")
    return replace(first, values=merged)


def _row_faults(table: Table, found: dict[str, list[int]]) -> pl.Series:
    """Totals and footnotes would otherwise be scored as loans that report nothing."""
    first_cell = pl.coalesce(pl.all())
    own_id = pl.nth(found["loan_id"][0]) if "loan_id" in found else pl.lit(None, pl.String)
    is_remark = (
        (pl.sum_horizontal(pl.all().is_not_null()) <= 1)
        & ~own_id.str.contains(r"^\S+$").fill_null(False)
        & (table.cells.width >= MIN_COLUMNS_TO_TELL_A_REMARK)
    )
    fault = (
        pl.when(first_cell.str.contains(_TOTAL) | own_id.str.contains(_TOTAL_FOR_AN_ID))
        .then(pl.lit(IS_TOTAL))
        .when(is_remark)
        .then(pl.lit(IS_REMARK))
        .otherwise(table.faults)
    )
    return table.cells.select(fault).to_series()


def _assume(path: str, tape: Tape, own: Field, mapping: Mapping) -> None:
    """The user's value stands for blank cells too, but not for wrong ones."""
    text = str(mapping.assume[own.name])
    try:
        reading = read_cells(own.name, pl.Series([text]), own, mapping)
    except UnclearColumnError as error:
        raise UnusableFileError(path, f"--assume {own.name}: {error.cause}", error.remedy) from None
    if reading.values[0] is None:
        raise UnusableFileError(path, f"--assume: {reading.faults[0] or f'{own.name} is blank'}", "Give another value")
    is_blank = tape.values[own.name].is_null() & tape.faults_in([own.name]).is_null()
    if is_blank.any():
        tape.assumed[own.name] = f"{text} where blank" if tape.has(own.name) else text
        filled = pl.when(is_blank).then(pl.lit(reading.values[0], own.dtype)).otherwise(own.name)
        tape.values = tape.values.with_columns(filled.alias(own.name))
