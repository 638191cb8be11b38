"""Both models of Anderson, Capozza and Van Order (2011), equations 6 and 7, and the split that each gives.

Every state has every year, and the same covariance. So a year's residuals add up to zero, and the mean of the states'
log rates is exactly the index's part plus the year effects' part.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from python_assets.regression.batches import Floats
from python_assets.underwriting.reml import Reml, fit_reml

Model = Literal["four_lags", "koyck"]
LAGS = 4
TERMS: dict[Model, list[str]] = {
    "four_lags": [f"risk_index_lag_{lag}" for lag in range(1, LAGS + 1)],
    "koyck": ["risk_index_lag_1", "rate_lag_1"],
}


@dataclass(frozen=True)
class Split:
    """Changes in the log rate since the base year. Each array is states by years, or years alone for the nation."""

    actual: Floats
    explained_by_index: Floats
    underwriting: Floats
    # Of the nation's two parts. It is one error, since their sum is known.
    standard_error: Floats


@dataclass(frozen=True)
class PanelFit:
    """`log_rates` is states by years. `log_index` starts at least LAGS years sooner, and ends a year sooner."""

    model: Model
    log_rates: Floats
    log_index: Floats
    reml: Reml

    @property
    def slopes(self) -> Floats:
        return self.reml.coefficients[: len(TERMS[self.model])]

    @property
    def slope_errors(self) -> Floats:
        return np.sqrt(self.reml.covariance.diagonal()[: len(self.slopes)])

    @property
    def is_stable(self) -> bool:
        """Whether a shock dies out. If not, there is no long run and no split."""
        return self.model != "koyck" or bool(abs(self.slopes[1]) < 1)

    def elasticity(self) -> tuple[float, float]:
        """Of the rate to a lasting change in the index, with its error."""

        def of(slopes: Floats) -> Floats:
            return np.atleast_1d(slopes[0] / (1 - slopes[1]) if self.model == "koyck" else slopes.sum())

        return of(self.slopes).item(), self._error_of(of).item()

    def split(self, base: int) -> Split:
        """`base` is the base year's place among the years."""

        def index_part(slopes: Floats) -> Floats:
            path = self._economic_path(slopes)
            return np.asarray(path - path[:, [base]])

        actual, explained = self.log_rates - self.log_rates[:, [base]], index_part(self.slopes)
        error = self._error_of(lambda slopes: index_part(slopes).mean(axis=0))
        return Split(actual, explained, (actual - explained).mean(axis=0), error)

    def _economic_path(self, slopes: Floats) -> Floats:
        year_count = self.log_rates.shape[1]
        if self.model == "four_lags":
            return _lags(self.log_index, year_count) @ slopes
        # Each year's effect is carried on through the lagged rate, from a steady state at the index's first year.
        effect, carry = slopes
        path = [effect * self.log_index[:, 0] / (1 - carry)]
        for earlier in self.log_index.T[1:]:
            path.append(effect * earlier + carry * path[-1])
        return np.column_stack(path[-year_count:])

    def _error_of(self, function: Callable[[Floats], Floats]) -> Floats:
        """The delta method, clustered by state: real errors last longer than the fitted covariance allows."""
        size, step = len(self.slopes), 1e-7
        gradient = np.array(
            [function(self.slopes + move) - function(self.slopes - move) for move in step * np.eye(size)]
        )
        variance = np.einsum("it,ij,jt->t", gradient, self.reml.clustered_covariance[:size, :size], gradient)
        return np.asarray(np.sqrt(np.maximum(variance, 0)) / (2 * step))


def fit_panel(log_rates: Floats, log_index: Floats, model: Model) -> PanelFit | None:
    """None if the index moves alike in all states, so that the year effects take all of it."""
    lags = _lags(log_index, log_rates.shape[1])
    if model == "koyck":
        y, slopes = log_rates[:, 1:], np.dstack([lags[:, 1:, 0], log_rates[:, :-1]])
    else:
        y, slopes = log_rates, lags
    state_count, year_count = y.shape
    states = np.repeat(np.eye(state_count)[:, None], year_count, axis=1)
    years = np.repeat(np.eye(year_count)[None, :, 1:], state_count, axis=0)
    reml = fit_reml(np.dstack([slopes, states, years]), y)
    return PanelFit(model, log_rates, log_index, reml) if reml else None


def _lags(log_index: Floats, year_count: int) -> Floats:
    """States by years by lags."""
    end = log_index.shape[1]
    if end < year_count + LAGS - 1:
        raise ValueError(f"The index must start {LAGS} years before the rates, and end one year before they do.")
    return np.dstack([log_index[:, end - year_count - lag : end - lag] for lag in range(LAGS)])
