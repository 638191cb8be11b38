"""Vasicek's one-factor formula, as the Basel rules use it, and its inverse."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtr, ndtri

CONFIDENCE = 0.999
# The Basel Framework, CRE31.14 and CRE32.58.
BASEL_CORRELATION = 0.15
BASEL_PD_FLOOR = 0.0005
# So that two equal PDs give 0, however they were rounded.
ROUNDING = 1e-13


def downturn_default_rate(long_run_pd: ArrayLike, correlation: ArrayLike) -> NDArray[np.float64]:
    """The default rate that one year in a thousand exceeds."""
    pd, rho = _fractions(long_run_pd, "long_run_pd"), _fractions(correlation, "correlation")
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(ndtr((ndtri(pd) + np.sqrt(rho) * ndtri(CONFIDENCE)) / np.sqrt(1 - rho)))


def implied_correlation(long_run_pd: ArrayLike, downturn_pd: ArrayLike) -> NDArray[np.float64]:
    """The correlation at which Vasicek's formula turns the one PD into the other. Of two, the smaller.

    NaN where there is none: the downturn PD is the lower one, or no correlation reaches it, or a PD is 0, 1 or NaN.
    """
    a, d = ndtri(_fractions(long_run_pd, "long_run_pd")), ndtri(_fractions(downturn_pd, "downturn_pd"))
    z = ndtri(CONFIDENCE)
    # With the correlation as sin² of an angle, the formula is d·cos - z·sin = a. The paper's equation 5 squares it,
    # and its root is a false one once the downturn PD passes a half.
    with np.errstate(invalid="ignore"):
        angle = np.arccos(a / np.hypot(d, z)) - np.arctan2(z, d)
        found = np.where((d > a) & (angle < np.pi / 2) & np.isfinite(d), np.sin(angle) ** 2, np.nan)
        return np.where(np.abs(d - a) <= ROUNDING, 0.0, found)


def capital_requirement(
    long_run_pd: ArrayLike, correlation: ArrayLike, loss_given_default: float
) -> NDArray[np.float64]:
    """Basel's K for a residential mortgage, as a share of the exposure. Times 12.5 it is the risk weight."""
    pd = np.maximum(_fractions(long_run_pd, "long_run_pd"), BASEL_PD_FLOOR)
    return np.asarray(loss_given_default * np.maximum(downturn_default_rate(pd, correlation) - pd, 0))


def _fractions(values: ArrayLike, name: str) -> NDArray[np.float64]:
    found = np.asarray(values, dtype=np.float64)
    if (wrong := found[(found < 0) | (found > 1)]).size:
        raise ValueError(f"{name} has the value {wrong[0]:g}. Give fractions from 0 to 1, like 0.02 for 2%.")
    return found
