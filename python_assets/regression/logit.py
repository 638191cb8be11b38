"""A logit by Newton's method, one pass for each step.

Where some rows are predicted perfectly, the likelihood has no maximum. They are set aside and counted. The fit on the
rest is the limit of the fit on all, and whatever only those rows bore on is undetermined.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np
from scipy.special import expit, logit, xlogy

from python_assets.regression.batches import Batch, Batches, Floats, Span, Sums, span_of, sums_of
from python_assets.regression.estimates import Estimates

MAX_PASSES = 60
# Of the squared length of a step, in standard errors.
CONVERGED, FLAT = 1e-8, 1e-5
# In log odds. A step on a flat likelihood moves separated rows by 1 or more, and the others hardly at all.
RUNAWAY_MOVE = 0.1
# The ranking is counted in steps of 0.0002 in log odds, which moves the AUROC in its eighth digit.
RANKED_RANGE, RANKED_STEPS = 25, 250_000


@dataclass(frozen=True)
class Logit:
    status: Literal["converged", "separated", "not_converged"]
    # Of all rows. `estimates.sums` has those that were not set aside.
    sums: Sums
    estimates: Estimates | None = None
    log_likelihood: float | None = None
    # McFadden's.
    pseudo_r_squared: float | None = None
    auroc: float | None = None

    @property
    def gini(self) -> float | None:
        return None if self.auroc is None else 2 * self.auroc - 1


def fit_logit(batches: Batches, size: int, start: Floats | None = None, max_passes: int = MAX_PASSES) -> Logit:
    """`size` is the number of coefficients, a constant among them. The status is `separated` if no row is left."""
    sums = all_sums = sums_of(batches, size)
    directions: list[Floats] = []
    kept = partial(_without_separated, batches, directions)
    while 0 < sums.y < sums.row_count:
        direction = _one_sided_columns(sums)
        if not direction.any():
            span = span_of(sums.xx)
            found = _climb(kept, sums, span, start, max_passes)
            if found is None:
                return Logit("not_converged", all_sums)
            solution, direction = found
            if not direction.any():
                return _summarise(kept, solution, span, sums, all_sums)
        directions.append(direction)
        before, sums = sums.row_count, sums_of(kept, size)
        if sums.row_count == before:
            return Logit("not_converged", all_sums)
    return Logit("separated", all_sums)


def _without_separated(batches: Batches, directions: list[Floats]) -> Iterator[Batch]:
    for batch in batches():
        if directions:
            moves = batch.x @ np.column_stack(directions)[batch.positions] * (2 * batch.y - 1)[:, None]
            yield batch.where(moves.max(axis=1) <= RUNAWAY_MOVE)
        else:
            yield batch


def _one_sided_columns(sums: Sums) -> Floats:
    """The usual separation, such as a level without a default, shows without a fit."""
    is_one_signed = (sums.x_min >= 0) & (sums.x > 0)
    return np.asarray(1e9 * is_one_signed * ((sums.xy == sums.x).astype(float) - (sums.xy == 0)))


def _climb(
    batches: Batches, sums: Sums, span: Span, start: Floats | None, max_passes: int
) -> tuple[Floats, Floats] | None:
    """The maximum and zeros, or else a point and a direction in which the likelihood never stops rising."""
    mean = sums.y / sums.row_count
    at_mean = span.basis @ (span.basis.T @ sums.x) * logit(mean)
    point = at_mean if start is None else span.basis @ (span.basis.T @ sums.xx @ start)
    # A start that is worse than the constant is halved towards it, like any step that goes too far.
    best, step, reach = _constant_only(sums), point - at_mean, np.maximum(sums.x_max, -sums.x_min)
    for _ in range(max_passes):
        likelihood, gradient, curvature = _derivatives(batches, point)
        if not likelihood >= best - 1e-10 * abs(best):
            step = step / 2
            point = point - step
            continue
        try:
            step = span.inverse(curvature) @ gradient
        except np.linalg.LinAlgError:
            return None
        best, length = likelihood, abs(gradient @ step)
        if length < FLAT and np.abs(step) @ reach > 0.5 and _largest_move(batches, step) > 0.5:
            return point, step
        point = point + step
        if length < CONVERGED:
            return point, np.zeros_like(point)
    return None


def _derivatives(batches: Batches, point: Floats) -> tuple[float, Floats, Floats]:
    likelihood, gradient, curvature = 0.0, np.zeros(len(point)), np.zeros((len(point), len(point)))
    for batch in batches():
        log_odds = batch.x @ point[batch.positions]
        chances = expit(log_odds)
        likelihood += _log_likelihood(batch.y, log_odds)
        gradient[batch.positions] += (batch.y - chances) @ batch.x
        curvature[batch.block] += batch.weighted_products(np.sqrt(chances * (1 - chances)))
    return likelihood, gradient, curvature


def _largest_move(batches: Batches, step: Floats) -> float:
    return max(float(np.abs(batch.x @ step[batch.positions]).max(initial=0)) for batch in batches())


def _log_likelihood(outcomes: Floats, log_odds: Floats) -> float:
    return float(outcomes @ log_odds - np.maximum(log_odds, 0).sum() - np.log1p(np.exp(-np.abs(log_odds))).sum())


def _constant_only(sums: Sums) -> float:
    counts = np.array([sums.y, sums.row_count - sums.y])
    return float(xlogy(counts, counts / sums.row_count).sum())


def _summarise(batches: Batches, solution: Floats, span: Span, sums: Sums, all_sums: Sums) -> Logit:
    likelihood, (curvature, scores) = 0.0, np.zeros((2, len(solution), len(solution)))
    ranked = np.zeros((2, RANKED_STEPS + 1))
    for batch in batches():
        log_odds = batch.x @ solution[batch.positions]
        chances = expit(log_odds)
        likelihood += _log_likelihood(batch.y, log_odds)
        curvature[batch.block] += batch.weighted_products(np.sqrt(chances * (1 - chances)))
        scores[batch.block] += batch.weighted_products(batch.y - chances)
        ranks = (np.clip(log_odds / RANKED_RANGE, -1, 1) + 1) * (RANKED_STEPS / 2)
        np.add.at(ranked, (batch.y.astype(np.intp), ranks.astype(np.intp)), 1.0)
    inverse = span.inverse(curvature)
    others, events = ranked
    return Logit(
        "converged",
        all_sums,
        Estimates(solution, inverse @ scores @ inverse, span, sums),
        likelihood,
        pseudo_r_squared=1 - likelihood / _constant_only(sums),
        auroc=float(events @ (np.cumsum(others) - others / 2) / (events.sum() * others.sum())),
    )
