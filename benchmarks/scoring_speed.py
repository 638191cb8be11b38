"""Time to score a tape, against the time that pandas takes to read it and write it again. Each is a whole process."""

import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

import click
import numpy as np
import polars as pl

MAX_TIME_RATIO = 5
PROGRAM = shutil.which("mortgage-risk", path=sysconfig.get_path("scripts")) or "mortgage-risk"
REWRITE = "import sys, pandas; pandas.read_csv(sys.argv[1]).to_csv(sys.argv[2], index=False)"


def made_tape(count: int) -> pl.DataFrame:
    """Twenty years of loans under an analyst's column names. 3% lack a DTI, and 0.2% a score."""
    rng = np.random.default_rng(0)
    ltv = rng.integers(30, 98, count)
    return pl.DataFrame(
        {
            "LOAN_ID": rng.permutation(count) + 10**11,
            "SELLER": rng.choice(["First Bank, N.A.", "Second Mortgage Co", "Other"], count),
            "ORIG_DATE": np.datetime64("2004-01-01") + rng.integers(0, 20 * 365, count),
            "ORIG_RATE": rng.integers(24, 64, count) / 8,
            "ORIG_UPB": rng.integers(40_000, 800_000, count),
            "ORIG_TERM": rng.choice([180, 360], count, p=[0.2, 0.8]),
            "OLTV": ltv,
            "OCLTV": ltv + rng.choice([0, 10], count, p=[0.9, 0.1]),
            "DTI": pl.Series(rng.integers(10, 60, count)).set(pl.Series(rng.random(count) < 0.03), None),
            "FICO": pl.Series(rng.integers(580, 830, count)).set(pl.Series(rng.random(count) < 0.002), None),
            "PURPOSE": rng.choice(["P", "R", "C"], count),
            "OCC_STAT": rng.choice(["P", "S", "I"], count, p=[0.85, 0.05, 0.1]),
            "PROP": rng.choice(["SF", "PU", "CO"], count),
            "STATE": rng.choice(["AZ", "CA", "FL", "OH", "TX"], count),
            "ZIP": rng.integers(1_000, 99_950, count),
            "IO": rng.choice(["N", "Y"], count, p=[0.95, 0.05]),
        }
    )


def seconds_for(*command: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


@click.command()
@click.option("--loans", default=1_000_000, show_default=True)
@click.option("--home", type=click.Path(path_type=Path), help="A built home. The default is a new demo.")
def main(loans: int, home: Path | None) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tape, output = folder / "tape.csv", folder / "output.csv"
        made_tape(loans).write_csv(tape)
        if home is None:
            seconds_for(PROGRAM, "demo", "--home", home := folder / "demo")
        baseline = seconds_for(sys.executable, "-c", REWRITE, tape, output)
        print(f"{loans:,} loans. pandas reads and rewrites them in {baseline:.1f} s.")
        ratios = []
        for label, used, figure in (("No", folder / "none", "hcai"), ("With a", home, "stressed_default_rate")):
            seconds = seconds_for(PROGRAM, "score", tape, "--output", output, "--home", used)
            scored = pl.read_csv(output, columns=[figure], schema_overrides={figure: pl.Float64})[figure].count()
            ratios.append(seconds / baseline)
            print(f"{label} warehouse: {seconds:.1f} s, {ratios[-1]:.1f} times that; {scored:,} have {figure}.")
            if scored < loans:
                sys.exit("Some loans were not scored.")
    if max(ratios) > MAX_TIME_RATIO:
        sys.exit(f"That is over {MAX_TIME_RATIO} times.")


if __name__ == "__main__":
    main()
