"""The split of foreclosures as the commands print it."""

from duckdb import DuckDBPyConnection
from rich.console import Console

LARGEST_CHANGE = """
    select measure, base_year, year, actual, economic_conditions, underwriting from underwriting_decomposition
    where loan_group = 'all' and model = 'four_lags' order by abs(actual) desc, year limit 1"""
THIN_PANEL = "from coverage where topic = 'underwriting_sample' and message like '% all loans%'"


def print_split(database: DuckDBPyConnection, output: Console) -> None:
    for measure, base_year, year, actual, economy, underwriting in database.sql(LARGEST_CHANGE).fetchall():
        output.print(
            f"\nLargest change in the {measure.replace('_', ' ')}, from {base_year} to {year}: {actual:+.2f} in logs, "
            f"of which {economy:+.2f} is the economy and {underwriting:+.2f} is underwriting, or whatever else "
            "moved all states at once."
        )
        if database.sql(THIN_PANEL).fetchall():
            output.print("Do not quote these figures: their states have too few foreclosures.", style="bold yellow")
