"""The user's own house price scenarios, from the settings and from tables."""

import polars as pl

from python_assets.errors import UserError
from python_assets.leverage.prices import by_loans_code

PAPERS_SCENARIOS = ("base", "hpi_2y", "hpi_4y", "peak_to_trough")
PLACE = ("scenario", "state", "msa")


def own_scenarios(rows: pl.DataFrame, falls_pct: list[float], delineations: pl.DataFrame) -> pl.DataFrame:
    """A row for each metro code, each state, and the rest. `rows` are the tables', with path and line_number."""
    flat = pl.DataFrame(
        [(f"fall_{fall:g}", -fall, "settings.toml") for fall in sorted(set(falls_pct))],
        {"scenario": pl.String, "price_change": pl.Float64, "path": pl.String},
        orient="row",
    )
    name = pl.col("scenario").str.to_lowercase().str.replace_all(r"[\W_]+", "_").str.strip_chars("_")
    rows = pl.concat([rows, flat], how="diagonal").with_columns(
        scenario=name, state=pl.when(pl.col("msa").is_null()).then("state")
    )
    _refuse_clashes(rows)
    given = rows.select(*PLACE, price_change=pl.col("price_change") / 100).unique()
    unchanged = given.select("scenario", price_change=0.0).unique()
    places = pl.concat([given, unchanged], how="diagonal").unique(PLACE, keep="first", maintain_order=True)
    parts = (by_loans_code(part, delineations) for part in places.partition_by("scenario"))
    return pl.concat([places.clear(), *parts]).sort(PLACE)


def _refuse_clashes(rows: pl.DataFrame) -> None:
    faults = {
        "has the name of one of the paper's, or none. Rename it": pl.col("scenario").is_in(["", *PAPERS_SCENARIOS]),
        "is also in {paths}. Rename one, or remove the older file": pl.col("path").n_unique().over("scenario") > 1,
        "has two price changes for one place. Keep one": pl.col("price_change").n_unique().over(PLACE) > 1,
    }
    for fault, is_wrong in faults.items():
        if (wrong := rows.filter(is_wrong)).height:
            scenario, path, line = wrong.select("scenario", "path", "line_number").row(0)
            paths = ", ".join(sorted(set(wrong.filter(scenario=scenario)["path"]) - {path}))
            raise UserError(f"{path}, line {line}: the scenario {scenario!r} {fault.format(paths=paths)}.")
