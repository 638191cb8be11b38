"""The rows of a regression, and the sums over them that say what they can estimate."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

# Of the cross-products with a unit diagonal. Below it, columns are collinear.
SMALLEST_EIGENVALUE = 1e-11
# Rounding leaves about 1e-12 of a probe. A real gap leaves over 1e-6, even in a billion rows.
PROBE_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Batch:
    x: Floats
    y: Floats
    # Which coefficient each column of x belongs to. The other coefficients' columns are zero in this batch.
    positions: NDArray[np.intp]

    @property
    def block(self) -> tuple[NDArray[np.intp], ...]:
        return np.ix_(self.positions, self.positions)

    def where(self, keep: Flags) -> "Batch":
        return self if keep.all() else Batch(np.compress(keep, self.x.T, axis=1).T, self.y[keep], self.positions)

    def weighted_products(self, root_weights: Floats) -> Floats:
        scaled = self.x * root_weights[:, None]
        return scaled.T @ scaled


# Each call starts a pass, and gives the same rows in the same order.
Batches = Callable[[], Iterable[Batch]]


@dataclass
class Sums:
    xx: Floats
    xy: Floats
    x: Floats
    x_min: Floats
    x_max: Floats
    y: float = 0.0
    row_count: int = 0


def sums_of(batches: Batches, size: int) -> Sums:
    sums = Sums(np.zeros((size, size)), np.zeros(size), np.zeros(size), np.zeros(size), np.zeros(size))
    for batch in batches():
        at = batch.positions
        sums.xx[batch.block] += batch.x.T @ batch.x
        sums.xy[at] += batch.y @ batch.x
        sums.x[at] += batch.x.sum(axis=0)
        sums.x_min[at] = np.minimum(sums.x_min[at], batch.x.min(axis=0, initial=0))
        sums.x_max[at] = np.maximum(sums.x_max[at], batch.x.max(axis=0, initial=0))
        sums.y += batch.y.sum()
        sums.row_count += len(batch.y)
    if not np.isfinite(sums.xx).all() or not np.isfinite(sums.y):
        raise ValueError("A regression's rows have a missing or infinite value. Leave those rows out.")
    return sums


@dataclass(frozen=True)
class Span:
    """What the rows determine. Collinear columns stay in: the combinations that they leave open are NaN."""

    # Its columns span the coefficients that the rows can tell apart, and turn their cross-products into the identity.
    basis: Floats
    # An arbitrary mix of the other directions. A combination of coefficients is determined if it gives this zero.
    probe: Floats

    @property
    def rank(self) -> int:
        return int(self.basis.shape[1])

    def inverse(self, products: Floats) -> Floats:
        return self.basis @ np.linalg.solve(self.basis.T @ products @ self.basis, self.basis.T)


def span_of(products: Floats) -> Span:
    lengths = np.sqrt(np.diag(products))
    lengths[lengths == 0] = 1
    values, vectors = np.linalg.eigh(products / np.outer(lengths, lengths))
    is_open = values < SMALLEST_EIGENVALUE
    mix = np.random.default_rng(0).normal(size=len(values))
    probe = vectors[:, is_open] @ (mix @ vectors[:, is_open]) / lengths
    return Span(vectors[:, ~is_open] / np.sqrt(values[~is_open]) / lengths[:, None], probe)


def is_determined(probed: Floats) -> Flags:
    return np.abs(probed) < PROBE_TOLERANCE
