"""Implied correlations and capital as the commands print them."""

from typing import TYPE_CHECKING

from duckdb import DuckDBPyConnection
from rich import box
from rich.console import Console
from rich.table import Table

if TYPE_CHECKING:
    from python_assets.scoring.capital import TapeCapital
    from python_assets.scoring.scores import ScoredTape

LABELS = {
    "long_run_pd": "Long-run PD, a year",
    "downturn_pd": "Downturn PD, a year",
    "implied_correlation": "Implied correlation",
    "capital_at_implied": "Capital at that correlation",
    "capital_at_basel": "Capital at 15%",
}


def print_correlation(database: DuckDBPyConnection, output: Console) -> None:
    [(mean, highest)] = database.sql(
        "select mean_correlation, max_correlation from default_correlations where trait = 'all' and other_trait = 'all'"
    ).fetchall()
    if mean is not None:
        output.print(
            f"\nImplied default correlation over all combinations of traits: {mean:.2%} on average, and {highest:.2%} "
            "at most. Bank rules assume 15%."
        )
        if database.sql("from coverage where topic = 'correlation_sample'").fetchall():
            output.print("Do not quote these figures: their panel is too small.", style="bold yellow")


def print_tape_capital(capital: "TapeCapital", output: Console) -> None:
    if not capital.loan_count:
        return
    output.print(
        f"\nBasel capital at a loss given default of {100 * capital.loss_given_default:g}% "
        f"(loans: {capital.loan_count:,})",
        style="bold",
    )
    table = Table("", box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
    for heading in ("By count", "By balance"):
        table.add_column(heading, justify="right")
    for measure, label in LABELS.items():
        table.add_row(label, *("n/a" if mean is None else f"{mean:.3%}" for mean in capital.means[measure]))
    output.print(table)


def capital_warnings(scored: "ScoredTape", is_asked_for: bool) -> list[str]:
    if not scored.capital:
        lack = "No capital requirement: it needs a warehouse with default correlations. See `mortgage-risk status`."
        return [lack] * is_asked_for
    warnings = []
    if count := scored.capital.loans.height - scored.capital.loan_count:
        warnings.append(f"No correlation: {count:,} of the loans. Each one's note says why.")
    if scored.market.is_correlation_doubtful:
        warnings.append("Do not quote the correlations or the capital. `mortgage-risk status` says why.")
    return warnings
