"""`sql`: a query on the warehouse, printed as a table, CSV or JSON."""

import csv
import json
import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import islice

import duckdb
from rich import box
from rich.table import Table

from orchestration.cli.terminal import console, printable
from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.publishing.reading import open_warehouse
from python_assets.releases.database import open_release
from python_assets.releases.record import DATABASE_NAME, release_folder

Row = Sequence[object]

MAX_TABLE_ROWS = 1_000
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def print_query(home: Home, query: str, output_format: str, release: int | None = None) -> None:
    path = home.warehouse if release is None else release_folder(home, release) / DATABASE_NAME
    with open_warehouse(home) if release is None else open_release(home, release) as database:
        try:
            if not database.extract_statements(query):
                raise UserError('The query is empty. Try "show tables".')
            names = [column[0] for column in database.execute(query).description or []]
            print_rows(names, _rows(database), output_format)
        except duckdb.Error as error:
            raise UserError(
                f"{path}: the query failed. {error}\n"
                'Queries can only read, and only the warehouse. "show tables" lists its tables.'
            ) from error


def print_rows(names: list[str], rows: Iterator[Row], output_format: str) -> None:
    {"table": _print_table, "csv": _print_csv, "json": _print_json}[output_format](names, rows)


def _rows(database: duckdb.DuckDBPyConnection) -> Iterator[Row]:
    while batch := database.fetchmany(10_000):
        yield from batch


def _print_table(names: list[str], rows: Iterator[Row]) -> None:
    shown = list(islice(rows, MAX_TABLE_ROWS))
    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for place, name in enumerate(names):
        is_numeric = any(type(row[place]) in (int, float, Decimal) for row in shown)
        table.add_column(printable(name), justify="right" if is_numeric else "left", overflow="fold")
    for row in shown:
        table.add_row(*map(_cell, row))
    console().print(table)
    if next(rows, None) is not None:
        console(stderr=True).print(f"Only the first {MAX_TABLE_ROWS:,} rows are shown. --format csv gives them all.")


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.2f}" if abs(value) >= 10_000 else f"{value:.6g}"
    return "NULL" if value is None else printable(str(value))


def _print_csv(names: list[str], rows: Iterable[Row]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(map(_as_text, names))
    writer.writerows(map(_as_text, row) for row in rows)


def _as_text(value: object) -> object:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{value}" if isinstance(value, str) and value.startswith(FORMULA_STARTS) else value


def _print_json(names: list[str], rows: Iterable[Row]) -> None:
    if len(set(names)) < len(names):
        raise UserError("The query gives two columns the same name, and JSON would lose one. Rename one with `as`.")
    sys.stdout.write("[")
    for place, row in enumerate(rows):
        record = dict(zip(names, map(_json_value, row), strict=True))
        sys.stdout.write(("," if place else "") + "\n" + json.dumps(record, default=str))
    sys.stdout.write("\n]\n")


def _json_value(value: object) -> object:
    if isinstance(value, Decimal):
        return float(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value
