"""The correlation in a segment's yearly default rates alone, as a cross-check on the logit's."""

import numpy as np
import polars as pl
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import ndtri, owens_t

from python_assets.correlation.vasicek import implied_correlation

MIN_YEAR_LOANS, MIN_YEARS, MIN_DEFAULTS = 100, 5, 20
POOLED_COLUMNS = {
    **dict.fromkeys(("trait", "level"), pl.String),
    **dict.fromkeys(("year_count", "crisis_year_count", "loan_year_count", "default_count"), pl.Int64),
    **dict.fromkeys(("long_run_pd", "downturn_pd", "implied_correlation", "moment_correlation"), pl.Float64),
    "reason": pl.String,
}


def moment_correlation(loan_counts: ArrayLike, default_counts: ArrayLike) -> float:
    """The correlation at which two loans default in the same year as often as they did.

    Counting pairs of loans takes out the noise of a small pool. NaN if the years differ by no more than that noise.
    """
    loans, defaults = np.asarray(loan_counts, dtype=float), np.asarray(default_counts, dtype=float)
    alone, together = np.mean(defaults / loans), np.mean(defaults * (defaults - 1) / (loans * (loans - 1)))

    def excess(correlation: float) -> float:
        return float(alone - 2 * owens_t(ndtri(alone), np.sqrt((1 - correlation) / (1 + correlation))) - together)

    return float(brentq(excess, 0, 1, xtol=1e-14)) if excess(0) < 0 < excess(1) else np.nan


def pooled_correlations(years: pl.DataFrame) -> pl.DataFrame:
    """`years` has trait, level, year, is_crisis, loan_count and default_count."""
    rows = []
    for key, group in years.sort("trait", "level", "year").group_by("trait", "level", maintain_order=True):
        used = group.filter(pl.col("loan_count") >= MIN_YEAR_LOANS)
        loans, defaults, is_crisis = (used[name].to_numpy() for name in ("loan_count", "default_count", "is_crisis"))
        figures, reason = [np.nan] * 4, None
        if used.height < MIN_YEARS or is_crisis.all() or not is_crisis.any():
            reason = f"it needs {MIN_YEARS} years with {MIN_YEAR_LOANS} loans, in the crisis and outside it"
        elif defaults.sum() < MIN_DEFAULTS:
            reason = f"it needs {MIN_DEFAULTS} defaults"
        else:
            pds = [defaults[period].sum() / loans[period].sum() for period in (~is_crisis, is_crisis)]
            figures = [*pds, float(implied_correlation(*pds)), moment_correlation(loans, defaults)]
            reason = "no correlation fits its default rates" if np.isnan(figures).any() else None
        rows.append((*key, used.height, is_crisis.sum(), loans.sum(), defaults.sum(), *figures, reason))
    return pl.DataFrame(rows, POOLED_COLUMNS, orient="row")
