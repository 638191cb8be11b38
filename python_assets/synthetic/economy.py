"""Monthly house prices, unemployment and mortgage rates: stylised on US history, and calm after the last knot."""

from dataclasses import dataclass

import numpy as np

from python_assets.synthetic.arrays import Floats
from python_assets.synthetic.assumptions import places
from python_assets.synthetic.months import FIRST_YEAR

# Each path is a line through knots of {year: value}, and flat beyond them.
# fmt: off
PRICE_GROWTH_PER_YEAR = {2020.3: 0.033, 2020.8: 0.14, 2022.2: 0.14, 2022.7: 0.033}
PRICE_CYCLE = {
    1999: 0, 2002: 0.2, 2004: 0.45, 2005.75: 0.95, 2006.4: 1, 2007.3: 0.9, 2009: 0.05, 2011.75: -0.45, 2014: -0.15,
    2019: 0,
}
UNEMPLOYMENT_PCT = {
    1999: 4.3, 2000.9: 3.9, 2002: 5.7, 2003.5: 6.2, 2006.8: 4.4, 2008.2: 5, 2009.8: 10, 2011: 9.2, 2015: 5.6,
    2019.5: 3.6, 2020.17: 3.6, 2020.25: 14.7, 2020.8: 6.8, 2022.2: 3.6, 2025: 4.2,
}
MORTGAGE_RATE_PCT = {
    1999: 6.7, 1999.6: 7.4, 2000.4: 8.4, 2000.8: 8, 2001.1: 7.05, 2002.3: 6.85, 2002.8: 6.1, 2003.45: 5.35,
    2003.7: 6, 2004.2: 5.7, 2004.5: 6.05, 2005.1: 5.65, 2005.6: 5.75, 2006.5: 6.55, 2007.1: 6.15, 2007.6: 6.55,
    2008.1: 5.85, 2008.7: 6.25, 2009.1: 5, 2010.2: 4.95, 2010.8: 4.3, 2011.15: 4.8, 2012: 3.9, 2012.95: 3.35,
    2013.35: 3.45, 2013.7: 4.4, 2014.5: 4.25, 2015.2: 3.85, 2015.9: 4, 2016.6: 3.5, 2017: 4.2, 2017.8: 4,
    2018.85: 4.85, 2019.7: 3.7, 2020.1: 3.5, 2021: 2.7, 2021.95: 3.1, 2022.8: 6.8, 2023.3: 6.4, 2023.8: 7.4,
    2024.7: 6.4, 2025.1: 6.8, 2026: 6.2,
}
FORBEARANCE_ENTRY_PER_MONTH = {2020.17: 0, 2020.25: 0.02, 2020.35: 0.016, 2020.55: 0.002, 2021.7: 0.0003, 2021.75: 0}
# fmt: on
ECONOMY_STREAM = 0


@dataclass(frozen=True)
class Economy:
    """Tables have a row for each month from January 1999 and a column for each of `states`."""

    states: tuple[str, ...]
    house_price_index: Floats
    unemployment_pct: Floats
    mortgage_rate_pct: Floats
    forbearance_entry_rate: Floats

    @property
    def last_month(self) -> int:
        return len(self.mortgage_rate_pct) - 1


def make_economy(last_month: int, seed: int) -> Economy:
    """A later `last_month` adds months and leaves the earlier ones as they were."""
    states = places().drop_nulls("cycle")
    cycle_size = states["cycle"].to_numpy()
    years = FIRST_YEAR + np.arange(last_month + 1) / 12

    def path(knots: dict[float, float]) -> Floats:
        return np.interp(years, list(knots), list(knots.values()))

    rng = np.random.default_rng([seed, ECONOMY_STREAM])
    local_prices, local_jobs = local_swings(rng, years, states.height), local_swings(rng, years, states.height)
    cycle = path(PRICE_CYCLE)[:, None]
    log_prices = path(PRICE_GROWTH_PER_YEAR).cumsum()[:, None] / 12 + cycle * cycle_size + 0.02 * local_prices
    # A recession costs more jobs where the housing cycle is large.
    slack = (path(UNEMPLOYMENT_PCT)[:, None] - 4) * (0.7 + cycle_size)
    return Economy(
        states=tuple(states["state"]),
        house_price_index=100 * np.exp(log_prices - log_prices[0]),
        unemployment_pct=(4 + slack) * np.exp(0.1 * local_jobs),
        mortgage_rate_pct=path(MORTGAGE_RATE_PCT),
        forbearance_entry_rate=path(FORBEARANCE_ENTRY_PER_MONTH),
    )


def local_swings(rng: np.random.Generator, years: Floats, states: int) -> Floats:
    """Smooth noise of unit variance for each state. Waves, unlike a random walk, stay bounded at any horizon."""
    waves = 4
    period_years = rng.uniform(4, 18, (states, waves))
    phase = rng.uniform(0, 1, (states, waves))
    swings: Floats = np.sin(2 * np.pi * (years[:, None, None] / period_years + phase)).sum(axis=2)
    return swings * float(np.sqrt(2 / waves))


def with_territories(by_state: Floats) -> Floats:
    """Add a column for each territory, which follows the mean of the states."""
    territories = places().height - by_state.shape[1]
    return np.hstack([by_state, np.repeat(by_state.mean(axis=1, keepdims=True), territories, axis=1)])
