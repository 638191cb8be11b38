"""Least squares with robust errors, in two passes."""

from dataclasses import dataclass

import numpy as np

from python_assets.regression.batches import Batches, span_of, sums_of
from python_assets.regression.estimates import Estimates


@dataclass(frozen=True)
class LeastSquares:
    estimates: Estimates
    r_squared: float
    adjusted_r_squared: float
    aic: float


def fit_least_squares(batches: Batches, size: int) -> LeastSquares | None:
    """`size` is the number of coefficients, a constant among them. None if the rows leave no residual."""
    sums = sums_of(batches, size)
    span, count = span_of(sums.xx), sums.row_count
    if count <= span.rank:
        return None
    inverse = span.basis @ span.basis.T
    solution = inverse @ sums.xy
    scores, unexplained, total = np.zeros((size, size)), 0.0, 0.0
    for batch in batches():
        residuals = batch.y - batch.x @ solution[batch.positions]
        scores[batch.block] += batch.weighted_products(residuals)
        unexplained += float(residuals @ residuals)
        total += np.square(batch.y - sums.y / count).sum()
    if not unexplained or not total:
        return None
    return LeastSquares(
        Estimates(solution, inverse @ scores @ inverse, span, sums),
        r_squared=1 - unexplained / total,
        adjusted_r_squared=1 - unexplained / total * (count - 1) / (count - span.rank),
        aic=count * (np.log(2 * np.pi * unexplained / count) + 1) + 2 * span.rank,
    )
