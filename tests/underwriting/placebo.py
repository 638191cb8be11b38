"""A book whose underwriting never changes: the same loan, made each year in each state, under a given economy."""

import numpy as np
import polars as pl
from scipy.special import expit


def constant_quality_rates(economy):
    """By state and year, the defaults of the loans that opened it. `economy` has every year of each state, in order."""
    growth, jobless = (
        economy[name].to_numpy().reshape(economy["state"].n_unique(), -1) for name in ("price_growth", "unemployment")
    )
    loans, defaults = np.zeros((2, *growth.shape))
    for vintage in range(growth.shape[1]):
        alive, price = np.ones(len(growth)), (1 + growth[:, vintage]) ** 0.5
        for age, year in enumerate(range(vintage + 1, min(vintage + 30, growth.shape[1])), start=1):
            ltv = 80 * (1 - (1.005 ** (12 * age - 6) - 1) / (1.005**360 - 1)) / price
            # The synthetic market's slopes, which are not those behind the index.
            chance = expit(-7.4 + 0.024 * ltv + 0.09 * jobless[:, year])
            loans[:, year] += alive
            defaults[:, year] += alive * chance
            alive, price = alive * (1 - chance) * 0.85, price * (1 + growth[:, year])
    rates = (defaults / np.maximum(loans, 1e-9)).ravel()
    return economy.select("state", "year", rate=rates, loan_count=pl.lit(None, pl.Float64))
