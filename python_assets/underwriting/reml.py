"""A regression by restricted maximum likelihood, with errors that are correlated with their neighbours in a block.

The covariance is Toeplitz with two parameters, as SAS has it: one on the diagonal, one beside it, and zero beyond.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_triangular, toeplitz
from scipy.optimize import minimize_scalar

from python_assets.regression.batches import Floats, span_of

# The likelihood can have two peaks, so the search starts from the best of these many points.
GRID_POINTS = 15
# Of the largest correlation at which the covariance is positive definite.
REACH = 0.9999


@dataclass(frozen=True)
class Reml:
    coefficients: Floats
    covariance: Floats
    # Holds whatever the errors' covariance within a block is.
    clustered_covariance: Floats
    variance: float
    # Of two neighbours' errors.
    correlation: float
    log_likelihood: float
    is_at_bound: bool = False


def fit_reml(x: Floats, y: Floats, correlation: float | None = None) -> Reml | None:
    """`y` is blocks by periods, and `x` has a further axis of columns. None if those are collinear.

    With `correlation` given it is held there.
    """
    rows = x.reshape(y.size, -1)
    if span_of(rows.T @ rows).rank < rows.shape[1] or y.size <= rows.shape[1]:
        return None
    if correlation is not None:
        return _fit_at(x, y, correlation)

    def misfit(correlation: float) -> float:
        return -_fit_at(x, y, correlation).log_likelihood

    bound = REACH / (2 * np.cos(np.pi / (y.shape[1] + 1)))
    grid = np.linspace(-bound, bound, GRID_POINTS)
    best = int(np.argmin([misfit(point) for point in grid]))
    around = grid[max(best - 1, 0)], grid[min(best + 1, GRID_POINTS - 1)]
    found = minimize_scalar(misfit, bounds=around, method="bounded", options={"xatol": 1e-9}).x
    return _fit_at(x, y, float(found), is_at_bound=bool(bound - abs(found) < 1e-4))


def _fit_at(x: Floats, y: Floats, correlation: float, is_at_bound: bool = False) -> Reml:
    block_count, length, size = x.shape
    root = np.linalg.cholesky(toeplitz(np.r_[1, correlation, np.zeros(length)][:length]))
    whitened = solve_triangular(root, np.eye(length), lower=True) @ np.dstack([x, y])
    upper = np.asarray(np.linalg.qr(whitened.reshape(y.size, -1), mode="r"))
    inverse, freedom = solve_triangular(upper[:size, :size], np.eye(size)), y.size - size
    # A perfect fit leaves only rounding, which may be zero.
    variance = max(upper[size, size] ** 2 / freedom, 1e-28)
    determinants = block_count * np.log(root.diagonal()).sum() + np.log(np.abs(upper.diagonal()[:size])).sum()
    likelihood = -determinants - freedom / 2 * (np.log(2 * np.pi * variance) + 1)
    coefficients, bread = inverse @ upper[:size, size], inverse @ inverse.T
    residuals = whitened[:, :, size] - whitened[:, :, :size] @ coefficients
    influence = np.einsum("btk,bt->bk", whitened[:, :, :size], residuals) @ bread
    clustered = influence.T @ influence * block_count / max(block_count - 1, 1)
    return Reml(coefficients, variance * bread, clustered, float(variance), correlation, float(likelihood), is_at_bound)
