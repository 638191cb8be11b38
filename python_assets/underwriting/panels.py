"""Yearly rates by state, from the loaded loans or from a file's periods."""

import numpy as np
import polars as pl

from python_assets.economy.state_labels import STARTS
from python_assets.regression.batches import Floats
from python_assets.underwriting.window import Window

# Of a state's loans in a year. With fewer scored, their traits are not known.
MIN_SCORED_SHARE = 0.8
MAX_SCALING_ROUNDS = 1000


def panel_of_loans(cells: pl.DataFrame) -> pl.DataFrame:
    """`cells` are those of int_foreclosure_cells."""
    totals = cells.group_by("loan_group", "state", "year").agg(pl.sum("loan_count", "start_count"))
    return totals.with_columns(rate=pl.col("start_count") / pl.col("loan_count"), measure=pl.lit(STARTS))


def panel_of_file(periods: pl.DataFrame) -> pl.DataFrame:
    """Starts add up over a year's quarters or months, and need them all. A stock is their mean."""
    is_flow = pl.col("measure") == STARTS
    years = whole_years(periods, ["loan_group", "measure", "state"], ["rate", "loan_count"], is_flow)
    return years.with_columns(rate=pl.col("rate") * pl.when(is_flow).then("per_year").otherwise(1))


def whole_years(
    periods: pl.DataFrame, keys: list[str], values: list[str], needs_all: pl.Expr | None = None
) -> pl.DataFrame:
    """Each year's means at its coarsest whole frequency, or NULL. A year is whole with as many periods as any other."""
    period = pl.col("period")
    per_year = pl.when(period.str.contains("Q")).then(4).when(period.str.contains("-")).then(12).otherwise(1)
    years = periods.sort(*keys, "period").group_by(*keys, "year", per_year=per_year, maintain_order=True)
    needed = pl.col("count").max().over(*keys, "per_year")
    if needs_all is not None:
        needed = pl.when(needs_all).then("per_year").otherwise(needed)
    return (
        years.agg(pl.col(values).implode().list.mean(), count=pl.len())
        .with_columns(is_whole=pl.col("count") == needed)
        .sort(*keys, "year", ~pl.col("is_whole"), "per_year")
        .unique([*keys, "year"], keep="first", maintain_order=True)
        .with_columns(pl.when("is_whole").then(pl.col(values)))
    )


def log_expected_rates(cells: pl.DataFrame, window: Window) -> Floats | None:
    """By state and year, up to a constant: the loans' mean stressed default rate, each scaled for its age.

    The scale is from the ages' foreclosures within a state and year, where the economy is the same for all of them.
    """
    cells = cells.filter(pl.col("state").is_in(window.states), pl.col("year").is_in(window.years))
    places = (
        cells["state"].replace_strict(window.states, range(len(window.states))).to_numpy(),
        cells["year"].to_numpy() - window.years[0],
        cells["age"].to_numpy(),
    )
    loans, scored, starts, exposure = np.zeros((4, *window.log_rates.shape, places[2].max() + 1))
    names = ("loan_count", "scored_count", "scored_start_count", "stressed_default_total")
    for array, name in zip((loans, scored, starts, exposure), names, strict=True):
        array[places] = cells[name].to_numpy()
    if (scored.sum(axis=2) < MIN_SCORED_SHARE * loans.sum(axis=2)).any():
        return None
    expected = exposure @ _age_scales(starts, exposure) / scored.sum(axis=2)
    return np.log(expected) if (expected > 0).all() else None


def _age_scales(starts: Floats, exposure: Floats) -> Floats:
    """A Poisson model with an effect for each age and each state-year, by iterative scaling."""

    def ratio(observed: Floats, expected: Floats) -> Floats:
        return np.divide(observed, expected, out=np.zeros_like(observed), where=expected > 0)

    scales = np.ones(starts.shape[2])
    for _ in range(MAX_SCALING_ROUNDS):
        levels = ratio(starts.sum(axis=2), exposure @ scales)
        before, scales = scales, ratio(starts.sum(axis=(0, 1)), np.einsum("st,sta->a", levels, exposure))
        if np.allclose(before, scales, rtol=1e-11, atol=0):
            break
    return scales
