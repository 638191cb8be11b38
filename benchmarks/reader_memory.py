"""Peak memory and speed of reading a made quarter at two sizes, against inflating its zip alone."""

import multiprocessing
import resource
import sys
import tempfile
import time
import zipfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import click
import numpy as np
import polars as pl

from python_assets.home import Home
from python_assets.progress import Progress
from python_assets.sources.catalog import update_lake

MONTHS_PER_LOAN = 50
ROWS_PER_BATCH = 200_000
SIZE_RATIO = 4
MEMORY_LIMIT_BYTES = 4 * 10**9
Fields = dict[int, pl.Expr | str]


@dataclass(frozen=True)
class Measurement:
    rows: int
    text_bytes: int
    inflating_seconds: float
    reading_seconds: float
    peak_bytes: int


def made_months(first_row: int, count: int) -> pl.DataFrame:
    """Loans of 2003 that pay down, with distinct balances so that the file compresses no better than it should."""
    loan, age = np.divmod(np.arange(first_row, first_row + count), MONTHS_PER_LOAN)
    mixed = loan * 2_654_435_761 % 2**31
    amount = 1000 * (60 + mixed % 340)
    rate = 4.5 + mixed // 340 % 24 / 8
    growth = 1 + rate / 1200
    balance = amount * (growth**360 - growth**age) / (growth**360 - 1)
    columns = {"loan": loan, "age": age, "mixed": mixed, "amount": amount, "rate": rate, "balance": balance.round(2)}
    return pl.DataFrame(columns).with_columns(
        year=(2003 + pl.col("age") // 12).cast(pl.String),
        month=(1 + pl.col("age") % 12).cast(pl.String).str.zfill(2),
        ending=pl.when(pl.col("age") == MONTHS_PER_LOAN - 1).then(pl.lit("01")),
    )


def freddie_fields() -> Fields:
    """Release 47's performance file, by position."""
    return {
        1: "F02Q4" + pl.col("loan").cast(pl.String).str.zfill(7),
        2: pl.col("year") + pl.col("month"),
        **dict.fromkeys((3, 32), pl.col("balance")),
        **{5: pl.col("age"), 6: 360 - pl.col("age"), 9: pl.col("ending"), 11: pl.col("rate")},
        **{4: "00", 12: "0.00", 26: "999", 33: "7", 34: "EXAMPLE SERVICING", 35: pl.lit(None)},
    }


def fannie_fields() -> Fields:
    """The one-file form of April 2026, by position."""
    mixed = pl.col("mixed")
    return {
        2: 100_000_000_000 + pl.col("loan"),
        3: pl.col("month") + pl.col("year"),
        **dict.fromkeys((8, 9), pl.col("rate")),
        **dict.fromkeys((17, 18), 360 - pl.col("age")),
        **dict.fromkeys((20, 21), 40 + mixed % 57),
        **dict.fromkeys((26, 36, 37, 42, 74, 81, 87, 103), "N"),
        **dict.fromkeys((79, 102, 106), "7"),
        **{10: pl.col("amount"), 12: pl.col("balance"), 16: pl.col("age"), 44: pl.col("ending")},
        **{23: 15 + mixed % 47, 24: 600 + mixed % 223, 32: 10_000 + 20 * (mixed % 383), 33: 100 + mixed % 887},
        **{4: "R", 5: "EXAMPLE BANK, N.A.", 6: "EXAMPLE SERVICING", 13: "360", 14: "112002", 15: "012003"},
        **{19: "122032", 22: "2", 27: "P", 28: "SF", 29: "1", 30: "P", 31: "CA", 35: "FRM", 40: "00"},
        **{41: "00" * 24, 113: pl.lit(None)},
    }


LAYOUTS = {"freddie": freddie_fields, "fannie": fannie_fields}


def write_quarter(path: Path, layout: str, rows: int) -> None:
    write_fields(path, LAYOUTS[layout](), rows)


def write_fields(path: Path, fields: Fields, rows: int) -> None:
    values = (fields.get(position, pl.lit(None)) for position in range(1, max(fields) + 1))
    columns = {str(index): pl.lit(value) if isinstance(value, str) else value for index, value in enumerate(values)}
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("quarter.txt", "w", force_zip64=True) as member,
    ):
        for first_row in range(0, rows, ROWS_PER_BATCH):
            batch = made_months(first_row, min(ROWS_PER_BATCH, rows - first_row)).select(**columns)
            member.write(batch.write_csv(separator="|", include_header=False).encode())


def measure(home: Home, path: Path, rows: int) -> Measurement:
    started, text_bytes = time.perf_counter(), 0
    with zipfile.ZipFile(path) as archive, archive.open("quarter.txt") as member:
        while chunk := member.read(2**20):
            text_bytes += len(chunk)
    inflated = time.perf_counter()
    loaded = update_lake(home, 0, Progress())["rows_loaded"].sum()
    reading_seconds = time.perf_counter() - inflated
    if loaded != rows:
        raise click.ClickException(f"{rows:,} rows were written, but {loaded:,} were loaded")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Measurement(rows, text_bytes, inflated - started, reading_seconds, peak)


def run(layout: str, rows: int, folder: Path | None) -> Measurement:
    """Writing and reading each get a new process, so that the peak is the reader's own."""
    with (
        tempfile.TemporaryDirectory(dir=folder) as root,
        ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool,
    ):
        home = Home.at(root).create()
        path = home.inbox / "quarter.zip"
        pool.submit(write_quarter, path, layout, rows).result()
        return pool.submit(measure, home, path, rows).result()


@click.command(help=__doc__)
@click.option("--rows", type=click.IntRange(min=SIZE_RATIO), default=4_000_000, show_default=True, help="Larger size.")
@click.option("--layout", "layouts", type=click.Choice(list(LAYOUTS)), multiple=True, help="Default: both.")
@click.option("--folder", type=click.Path(exists=True, file_okay=False, path_type=Path), help="For the made files.")
def main(rows: int, layouts: tuple[str, ...], folder: Path | None) -> None:
    click.echo(f"{'layout':8}{'rows':>12}{'text GB':>9}{'seconds':>9}{'rows/s':>11}{'x inflating':>13}{'peak GB':>9}")
    for layout in layouts or LAYOUTS:
        small, large = (run(layout, size, folder) for size in (rows // SIZE_RATIO, rows))
        for result in (small, large):
            click.echo(
                f"{layout:8}{result.rows:12,}{result.text_bytes / 1e9:9.2f}{result.reading_seconds:9.1f}"
                f"{result.rows / result.reading_seconds:11,.0f}"
                f"{result.reading_seconds / result.inflating_seconds:13.1f}{result.peak_bytes / 1e9:9.2f}"
            )
        click.echo(
            f"{layout}: {SIZE_RATIO} times the rows take {large.reading_seconds / small.reading_seconds:.1f} times as "
            f"long and {large.peak_bytes / small.peak_bytes:.2f} times the memory"
        )
        if large.peak_bytes > MEMORY_LIMIT_BYTES:
            raise click.ClickException(f"the peak is over {MEMORY_LIMIT_BYTES / 1e9:g} GB")


if __name__ == "__main__":
    main()
