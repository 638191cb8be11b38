"""The leverage stress test as the commands print it."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection
from rich import box
from rich.console import Console
from rich.table import Table

if TYPE_CHECKING:
    import polars as pl

# The latest quarter in which most loans could be marked: prices often stop before the loans do.
LATEST_TEST = """
    with latest as (
        select max(quarter) as quarter from (
            select quarter from leverage_basis group by quarter
            having sum(loan_count) filter (area_type != 'none') >= 0.95 * sum(loan_count)
        )
    )
    select quarter, loan_count, scenario, any_value(underwater_share),
        any_value(projected_delinquency_rate) filter (calibration = 'published'),
        any_value(projected_delinquency_rate) filter (calibration = 'warehouse')
    from leverage_stress_test semi join latest using (quarter)
    where group_type = 'all'
    group by quarter, loan_count, scenario
    order by list_position(['base', 'hpi_2y', 'hpi_4y', 'peak_to_trough'], scenario), scenario"""


def print_leverage(database: DuckDBPyConnection, output: Console) -> None:
    if rows := database.sql(LATEST_TEST).fetchall():
        quarter, count, *_ = rows[0]
        output.print(f"\nLeverage stress test in {quarter}, by balance (loans: {count:,})", style="bold")
        headings = {"Underwater": ".1%", "Late in 24 months": ".1%", "On own matrix": ".1%"}
        output.print(_table(headings, (row[2:] for row in rows)))


def print_tape_leverage(scenarios: "pl.DataFrame", output: Console) -> None:
    if scenarios.height:
        output.print("\nLeverage stress test, by current balance, on the published matrix", style="bold")
        headings = {"Loans": ",", "CLTV": ".1f", "Underwater": ".1%", "Late in 24 months": ".1%", "By count": ".1%"}
        output.print(_table(headings, scenarios.rows()))


def _table(formats: dict[str, str], rows: Iterable[Sequence[Any]]) -> Table:
    table = Table("Scenario", box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
    for heading in formats:
        table.add_column(heading, justify="right")
    for name, *values in rows:
        shown = zip(values, formats.values(), strict=True)
        table.add_row(name, *("n/a" if value is None else format(value, style) for value, style in shown))
    return table
