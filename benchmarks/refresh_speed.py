"""Time to refresh the synthetic market, against the time to build it. Each is a whole process."""

import sys
import tempfile
from pathlib import Path

import click

from benchmarks.scoring_speed import PROGRAM, seconds_for
from python_assets.synthetic.defaults import DEFAULT_LOANS, DEFAULT_SEED
from python_assets.synthetic.market import write_market

MAX_UNCHANGED_RATIO = 0.1


@click.command()
@click.option("--loans", default=DEFAULT_LOANS, show_default=True)
def main(loans: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        market, home = Path(name) / "market", Path(name) / "home"
        write_market(market, loans, DEFAULT_SEED)
        newest = max(market.glob("????Q?.zip"))
        held_back = newest.rename(Path(name) / newest.name)
        build: list[str | Path] = [PROGRAM, "build", market, "--home", home, "--accept", "no_index_jumped"]
        full = seconds_for(*build)
        print(f"{loans:,} loans. A full build takes {full:.0f} s.")

        def ratio_after(change: str) -> float:
            ratio = seconds_for(*build) / full
            print(f"{change}: {ratio:.3f} of that.")
            return ratio

        unchanged = ratio_after("Nothing changed")
        (home / "settings.toml").write_text("refinance.last_year = 2019")
        ratio_after("A setting of the refinance adjustment")
        held_back.rename(newest)
        ratio_after("A new quarter")
    if unchanged > MAX_UNCHANGED_RATIO:
        sys.exit(f"With nothing changed, that is over {MAX_UNCHANGED_RATIO}.")


if __name__ == "__main__":
    main()
