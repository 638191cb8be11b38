"""The states and years that enter the regressions: the largest block in which every state has every year."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from python_assets.regression.batches import Floats
from python_assets.underwriting.decomposition import LAGS

MIN_STATES, MIN_YEARS = 10, 8
# With fewer in a mean year, a state's log rate is mostly the rule for zeros.
MIN_MEAN_STARTS = 3


@dataclass(frozen=True)
class Window:
    states: list[str]
    years: list[int]
    log_rates: Floats
    log_index: Floats


def choose_window(rates: pl.DataFrame, index: pl.DataFrame, min_loans: int) -> tuple[pl.DataFrame, Window | None]:
    """Also returns `rates` with rate_used and left_out_reason.

    `rates` has state, year, rate, and loan_count where it is known. `index` has state, year and risk_index.
    """
    known = {(state, year): value for state, year, value in index.select("state", "year", "risk_index").rows()}
    has_lags = [
        all((state, year - lag) in known for lag in range(1, LAGS + 1)) for state, year in rates["state", "year"].rows()
    ]
    rate, loans = pl.col("rate"), pl.col("loan_count")
    is_large = (loans >= min_loans).fill_null(True)
    rates = rates.with_columns(
        # A zero has no log. It counts as half a foreclosure, or without counts as half the state's lowest rate.
        rate_used=pl.when(rate > 0)
        .then(rate)
        .otherwise(0.5 * pl.coalesce(1 / loans, rate.filter(rate > 0).min().over("state"))),
        left_out_reason=pl.when(rate.is_null())
        .then(pl.lit("incomplete_year"))
        .when(~is_large)
        .then(pl.lit("few_loans"))
        .when(
            ((rate * loans).filter(is_large).mean().over("state") < MIN_MEAN_STARTS) | (rate.max().over("state") == 0)
        )
        .then(pl.lit("few_foreclosures"))
        .when(~pl.Series(has_lags, dtype=pl.Boolean))
        .then(pl.lit("no_risk_index")),
    )
    usable = rates.filter(pl.col("left_out_reason").is_null())
    used = {(state, year): value for state, year, value in usable.select("state", "year", "rate_used").rows()}
    states, years = _largest_block(set(used))
    is_in = pl.col("state").is_in(states) & pl.col("year").is_in(years)
    other_reason = pl.when(~is_in).then(pl.lit("outside_block" if states else "too_few_states_or_years"))
    rates = rates.with_columns(left_out_reason=pl.coalesce("left_out_reason", other_reason))
    rates = rates.with_columns(rate_used=pl.when(is_in).then("rate_used"))
    if not states:
        return rates, None
    first = years[0] - LAGS
    while all((state, first - 1) in known for state in states):
        first -= 1
    log_rates = np.log([[used[state, year] for year in years] for state in states])
    log_index = np.log([[known[state, year] for year in range(first, years[-1])] for state in states])
    return rates, Window(states, years, log_rates, log_index)


def _largest_block(cells: set[tuple[str, int]]) -> tuple[list[str], list[int]]:
    """Of two as large, the later."""
    blocks: list[tuple[list[str], list[int]]] = [([], [])]
    for first in sorted({year for _, year in cells}):
        states, last = sorted(state for state, year in cells if year == first), first
        while len(states) >= MIN_STATES:
            if last - first + 1 >= MIN_YEARS:
                blocks.append((states, list(range(first, last + 1))))
            last += 1
            states = [state for state in states if (state, last) in cells]
    return max(blocks, key=lambda block: (len(block[0]) * len(block[1]), block[1][-1:]))
