"""The local economic risk index: the chance that one and the same loan ever defaults, by state and vintage.

After Anderson, Capozza and Van Order (2011), appendix. The economy is known for a stated time after the vintage's year,
and then returns to normal.
"""

from collections.abc import Mapping

import numpy as np
import polars as pl

from python_assets.regression.batches import Floats
from python_assets.underwriting.hazards import Hazard

LTV_PCT, RATE, YEARS = 80, 0.06, 30
# Each one's normal level, and the share of its gap to that which is left a year later.
NORMAL_PRICE_GROWTH, PRICE_GROWTH_PERSISTENCE = 0.044, 0.6
NORMAL_UNEMPLOYMENT_PCT, UNEMPLOYMENT_PERSISTENCE = 5.6, 0.8
ECONOMY_COLUMNS = ["price_growth", "unemployment", "closing_unemployment"]
BASE_YEARS = range(1990, 2000)


def economy_by_year(decembers: pl.DataFrame) -> pl.DataFrame:
    """`decembers` has state, year, price_growth and unemployment. A year's unemployment is the mean of its two ends."""
    before = decembers.select("state", pl.col("year") + 1, opening="unemployment")
    years = decembers.join(before, on=["state", "year"]).drop_nulls().sort("state", "year")
    mean = (pl.col("opening") + pl.col("unemployment")) / 2
    return years.select("state", "year", "price_growth", unemployment=mean, closing_unemployment="unemployment")


def lifetime_default_rates(hazards: Mapping[str, Hazard], economy: pl.DataFrame, foresight_years: int) -> pl.DataFrame:
    """For each row of `economy_by_year`. Defaults count by balance."""
    growth, jobless, closing = economy[ECONOMY_COLUMNS].to_numpy().T
    price, surviving, defaulted = np.ones(economy.height), np.ones(economy.height), np.zeros(economy.height)
    is_known = np.ones(economy.height, dtype=bool)
    for age in range(YEARS):
        # The loan is made in the middle of its first year.
        balance = _balance(max(age - 0.5, 0))
        covariates = np.column_stack([LTV_PCT * balance / price, growth, jobless])
        default, prepayment = (hazards[name].chance(age, covariates) for name in ("default", "prepayment"))
        defaulted += surviving * default * balance
        surviving *= (1 - default) * (1 - prepayment)
        price = price * (1 + growth) ** (1 if age else 0.5)
        growth = _towards(NORMAL_PRICE_GROWTH, growth, PRICE_GROWTH_PERSISTENCE)
        opening, closing = closing, _towards(NORMAL_UNEMPLOYMENT_PCT, closing, UNEMPLOYMENT_PERSISTENCE)
        jobless = (opening + closing) / 2
        if age < foresight_years:
            later = economy.select("state", pl.col("year") + age + 1)
            actual = later.join(economy, ["state", "year"], "left", maintain_order="left")[ECONOMY_COLUMNS].to_numpy().T
            is_known &= ~np.isnan(actual[0])
            growth, jobless, closing = np.where(is_known, actual, [growth, jobless, closing])
    return economy.select("state", "year", lifetime_default_rate=defaulted, is_provisional=~is_known)


def as_index(rates: pl.DataFrame) -> pl.DataFrame:
    """100 is the mean of all states in the 1990s, or if those years are not all there, in the first ten."""
    years = sorted(set(rates["year"]))
    base = list(BASE_YEARS) if set(BASE_YEARS) <= set(years) else years[: len(BASE_YEARS)]
    level = rates.filter(pl.col("year").is_in(base))["lifetime_default_rate"].to_numpy().mean()
    return rates.with_columns(
        risk_index=100 * pl.col("lifetime_default_rate") / level, base_period=pl.lit(f"{base[0]}-{base[-1]}")
    )


def with_nation(index: pl.DataFrame) -> pl.DataFrame:
    """Each state counts alike, as in the paper's Figure 6."""
    by_year = index.sort("year", "state").group_by("year", maintain_order=True)
    numbers = pl.selectors.float()
    nation = by_year.agg(
        numbers.implode().list.mean(), pl.selectors.string().first(), pl.selectors.boolean().any(), state_count=pl.len()
    )
    return pl.concat(
        [nation.with_columns(state=pl.lit("all")), index.with_columns(state_count=1)], how="diagonal_relaxed"
    )


def _towards(normal: float, values: Floats, persistence: float) -> Floats:
    return normal + persistence * (values - normal)


def _balance(years: float) -> float:
    growth = (1 + RATE / 12) ** 12
    return float(1 - (growth**years - 1) / (growth**YEARS - 1))
