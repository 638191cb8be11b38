"""Time of the leverage models, and peak memory of the whole build, on a made quarter at two sizes."""

import multiprocessing
import re
import resource
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import click
import polars as pl

from benchmarks.reader_memory import MEMORY_LIMIT_BYTES, SIZE_RATIO, fannie_fields, write_fields
from benchmarks.scoring_speed import PROGRAM, seconds_for

STATES = ["AZ", "CA", "FL", "IL", "MI", "NV", "NY", "OH", "TX", "WA"]
# The made loans live from 2003 to 2007. So the matrix takes nearly every month of theirs, which is the slowest case.
SETTINGS = "[leverage]\nmatrix_first_year = 2003\nmatrix_last_year = 2004"
MODEL_TIME = re.compile(r"model \w+\.\w*(?:leverage|stock|population|junior)\w* .*\[OK in ([\d.]+)s\]")
# Timings on a busy machine differ by about this much.
NOISE = 1.1


def write_inputs(folder: Path, rows: int) -> None:
    state = (pl.col("loan") % len(STATES)).replace_strict(range(len(STATES)), STATES)
    write_fields(folder / "quarter.zip", fannie_fields() | {31: state}, rows)
    prices = (
        f"{name},{1995 + step // 4},{step % 4 + 1},{200 - abs(step - 36) * (1 + number / 4)}\n"
        for number, name in enumerate(STATES)
        for step in range(60)
    )
    (folder / "hpi_at_state.csv").write_text("".join(prices))


def measure(folder: Path, home: Path) -> tuple[float, float, int]:
    (home / "settings.toml").write_text(SETTINGS)
    whole = seconds_for(PROGRAM, "build", folder, "--home", home)
    leverage = sum(map(float, MODEL_TIME.findall((home / "logs" / "build.log").read_text())))
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return leverage, whole, peak


def run(rows: int) -> tuple[float, int]:
    """Writing and building each get a new process, so that the peak is that build's own."""
    with (
        tempfile.TemporaryDirectory() as folder,
        tempfile.TemporaryDirectory() as home,
        ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool,
    ):
        pool.submit(write_inputs, Path(folder), rows).result()
        leverage, whole, peak = pool.submit(measure, Path(folder), Path(home)).result()
    click.echo(f"{rows:,} loan-months: leverage takes {leverage:.0f} s of {whole:.0f} s. Peak: {peak / 1e9:.2f} GB.")
    return leverage, peak


@click.command(help=__doc__)
@click.option("--rows", type=click.IntRange(min=1000), default=48_000_000, show_default=True, help="Larger size.")
def main(rows: int) -> None:
    (small, small_peak), (large, large_peak) = run(rows // SIZE_RATIO), run(rows)
    click.echo(
        f"{SIZE_RATIO} times the loan-months take {large / small:.1f} times as long and "
        f"{large_peak / small_peak:.2f} times the memory."
    )
    if large > NOISE * SIZE_RATIO * small:
        raise click.ClickException("the time grows faster than the loan-months")
    if large_peak > MEMORY_LIMIT_BYTES:
        raise click.ClickException(f"the peak is over {MEMORY_LIMIT_BYTES / 1e9:g} GB")


if __name__ == "__main__":
    main()
