"""The Basel capital requirement of a book of loans, at their implied correlations and at the rules' 15%."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
import polars as pl

from python_assets.correlation.crisis_logit import TRAITS
from python_assets.correlation.effects import Effects
from python_assets.correlation.vasicek import BASEL_CORRELATION, capital_requirement
from python_assets.regression.design import ALL

MEASURES = ("long_run_pd", "downturn_pd", "implied_correlation", "capital_at_implied", "capital_at_basel")


def loan_measures(effects: Effects, loans: pl.DataFrame, loss_given_default: float) -> pl.DataFrame:
    """The MEASURES of each loan."""
    found = effects.predict(loans)
    capitals = (
        capital_requirement(found.long_run_pd, correlation, loss_given_default)
        for correlation in (found.correlation, BASEL_CORRELATION)
    )
    columns = (found.long_run_pd, found.downturn_pd, found.correlation, *capitals)
    return pl.DataFrame(dict(zip(MEASURES, columns, strict=True))).fill_nan(None)


def capital_by_level(
    effects: Effects, frames: Iterable[pl.DataFrame], buckets: pl.DataFrame, loss_given_default: float
) -> pl.DataFrame:
    """Means by balance, all over the loans that have a correlation. `buckets` has trait, level, above and up_to."""
    totals: dict[tuple[str, str], np.typing.NDArray[np.float64]] = defaultdict(lambda: np.zeros(3 + len(MEASURES)))
    for loans in frames:
        measures = loan_measures(effects, loans, loss_given_default).to_numpy()
        is_measured = ~np.isnan(measures).any(axis=1)
        balance = loans["balance"].to_numpy() * is_measured
        values = np.column_stack([is_measured, ~is_measured, balance, np.nan_to_num(measures) * balance[:, None]])
        members = {(ALL, ALL): pl.repeat(True, loans.height, eager=True)}
        members |= {(trait, level): loans[trait] == level for trait in TRAITS for level in effects.levels(trait)}
        for trait, level, above, up_to in buckets.fill_null(np.nan).iter_rows():
            rounded = loans[trait].to_numpy().round(8)
            members[trait, level] = pl.Series(~(rounded <= above) & ~(rounded > up_to))
        for key, is_member in members.items():
            if is_member.any():
                totals[key] += values[is_member.to_numpy()].sum(axis=0)
    names = ["trait", "level", "loan_count", "without_correlation_count", "balance", *MEASURES]
    rows = [(*key, *values) for key, values in totals.items()]
    found = pl.DataFrame(rows, names, orient="row")
    return found.with_columns(pl.col(MEASURES) / pl.col("balance"))
