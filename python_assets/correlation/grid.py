"""The portfolio of all combinations of traits, each counted once (Ventura and Varotto 2023, Tables 9 to 11).

Every combination is at the market's rate.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import product

import numpy as np
import polars as pl

from python_assets.correlation.crisis_logit import TRAITS
from python_assets.correlation.effects import Effects, Prediction
from python_assets.regression.batches import Floats
from python_assets.regression.design import ALL, CONSTANT, Levels

GRID_VALUES: Mapping[str, Sequence[int]] = {
    "credit_score": range(550, 851, 100),
    "dti": range(0, 61, 10),
    "updated_ltv": range(0, 121, 20),
}
# The grid is worked one level of each of these at a time. What is left has about a million combinations.
OUTER_TRAITS = ("segment", "seller")
# How the figures of two parts of the grid combine.
FIGURES: dict[str, np.ufunc] = {"known": np.add, "count": np.add, "sum": np.add, "squares": np.add, "max": np.maximum}


def inner_levels(effects: Effects) -> dict[str, list[str]]:
    numbers = {name: [str(value) for value in values] for name, values in GRID_VALUES.items()}
    return numbers | {trait: effects.levels(trait) for trait in TRAITS if trait not in OUTER_TRAITS}


def inner_parts(effects: Effects) -> list[Floats]:
    """Each part of the effects, with an axis for each of `inner_levels`."""
    axes = [
        np.outer(effects.by_term[trait, ALL], GRID_VALUES[trait])
        if trait in GRID_VALUES
        else effects.of_levels(trait, levels)
        for trait, levels in inner_levels(effects).items()
    ]
    return [
        reduce(lambda later, axis: np.add.outer(axis[part], later), reversed(axes), np.asarray(constant))
        for part, constant in enumerate(effects.by_term[CONSTANT])
    ]


def predict_part(effects: Effects, inner: list[Floats], segment: str, seller: str) -> Prediction:
    outer = effects.by_term["segment", segment] + effects.by_term["seller", seller]
    return Prediction.of([values + shift for values, shift in zip(inner, outer, strict=True)])


def correlations_by_pair(effects: Effects) -> pl.DataFrame:
    outer = {trait: effects.levels(trait) for trait in OUTER_TRAITS}
    summary, inner = PairSummary(outer | inner_levels(effects)), inner_parts(effects)
    for at, levels in zip(np.ndindex(*map(len, outer.values())), product(*outer.values()), strict=True):
        found = predict_part(effects, inner, *levels)
        summary.add(at, found.correlation, ~np.isnan(found.long_run_pd))
    return summary.as_frame()


class PairSummary:
    """The count, mean, spread and maximum of a grid's values by each pair of levels, added up a part at a time."""

    def __init__(self, levels: Levels) -> None:
        # Two axes with one level each make the totals, and those by one trait, pairs like any other.
        self._axes = [(ALL, [ALL]), (ALL, [ALL]), *levels.items()]
        self._sizes = [len(levels) for _, levels in self._axes]
        self._figures: dict[tuple[int, int], dict[str, Floats]] = {}

    def add(self, at: tuple[int, ...], values: Floats, is_known: np.typing.NDArray[np.bool_]) -> None:
        """`at` is the level of each first trait, and `values` has an axis for each other. None is negative."""
        exists = ~np.isnan(values)
        filled = np.where(exists, values, 0.0)
        arrays = (is_known.astype(float), exists.astype(float), filled, filled * filled, filled)
        places = [slice(0, 1)] * 2 + [slice(level, level + 1) for level in at] + [slice(None)] * values.ndim
        for (name, combine), array in zip(FIGURES.items(), arrays, strict=True):
            for (i, j), table in _by_pair(array.reshape((1,) * (2 + len(at)) + values.shape), combine):
                totals = self._figures.setdefault((i, j), {})
                total = totals.setdefault(name, np.zeros((self._sizes[i], self._sizes[j])))[places[i], places[j]]
                combine(total, table, out=total)

    def as_frame(self) -> pl.DataFrame:
        """Each pair in both orders."""
        pairs = []
        for (i, j), figures in self._figures.items():
            (trait, levels), (other_trait, other_levels) = self._axes[i], self._axes[j]
            rows = [(trait, level, other_trait, other) for level, other in product(levels, other_levels)]
            pairs.append(
                pl.DataFrame(rows, ["trait", "level", "other_trait", "other_level"], orient="row").with_columns(
                    combination_count=pl.lit(np.prod(self._sizes) // len(rows), pl.Int64),
                    **{name: values.ravel() for name, values in figures.items()},
                )
            )
        found = pl.concat(pairs)
        names = {"trait": "other_trait", "level": "other_level", "other_trait": "trait", "other_level": "level"}
        count = pl.col("count")
        variance = (pl.col("squares") - pl.col("sum") ** 2 / count) / (count - 1)
        return (
            pl.concat([found, found.rename(names).select(found.columns)])
            .unique(list(names), keep="first", maintain_order=True)
            .select(
                *names,
                "combination_count",
                undetermined_count=pl.col("combination_count") - pl.col("known").cast(pl.Int64),
                without_value_count=(pl.col("known") - count).cast(pl.Int64),
                mean=pl.when(count > 0).then(pl.col("sum") / count),
                sd=pl.when(count > 1).then(variance.clip(0).sqrt()),
                max=pl.when(count > 0).then("max"),
            )
        )


def _by_pair(array: Floats, combine: np.ufunc) -> Iterator[tuple[tuple[int, int], Floats]]:
    """The table of each two axes. Each reduction starts from the last, so all of them cost a few readings."""
    shape = array.shape
    from_first = array.reshape(1, -1)
    for i, size in enumerate(shape[:-1]):
        from_first = _reduce(from_first, combine, 0).reshape(size, -1)
        from_second = from_first[:, None]
        for j in range(i + 1, len(shape)):
            from_second = _reduce(from_second, combine, 1).reshape(size, shape[j], -1)
            yield (i, j), combine.reduce(from_second, axis=2)


def _reduce(array: Floats, combine: np.ufunc, axis: int) -> Floats:
    return array.squeeze(axis) if array.shape[axis] == 1 else np.asarray(combine.reduce(array, axis=axis))
