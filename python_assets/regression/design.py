"""A regression's columns: a constant, numbers, and a dummy for every level of each trait.

No level is left out, so none has to be known to occur beforehand. Results are then read against a reference.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import polars as pl

from python_assets.regression.batches import Batch, Batches, Floats
from python_assets.regression.spool import Frames

Levels = Mapping[str, Sequence[str]]
# A name, and a level or ALL.
Term = tuple[str, str]
ALL = "all"
CONSTANT = ("constant", ALL)
# A batch's matrix then stays in the processor's cache.
BATCH_ROWS = 4096


@dataclass(frozen=True)
class Design:
    numbers: Sequence[str]
    levels: Levels
    # The numbers whose slope differs by a trait's level, each with that trait.
    slopes: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def terms(self) -> list[Term]:
        return [
            CONSTANT,
            *((name, ALL) for name in self.numbers),
            *((trait, level) for trait, levels in self.levels.items() for level in levels),
            *((f"{name}*{trait}", level) for name, trait in self.slopes.items() for level in self.levels[trait]),
        ]

    def matrices(self, rows: pl.DataFrame, outcome: str) -> Iterator[tuple[Floats, Floats]]:
        """x and y, a batch at a time."""
        numbers = {name: rows[name].cast(pl.Float64).to_numpy() for name in (*self.numbers, outcome)}
        codes = {trait: codes_of(rows[trait], levels) for trait, levels in self.levels.items()}
        every_code = {trait: np.arange(len(levels), dtype=np.int16)[:, None] for trait, levels in self.levels.items()}
        for start in range(0, rows.height, BATCH_ROWS):
            part = slice(start, start + BATCH_ROWS)
            y = numbers[outcome][part]
            dummies = {trait: codes[trait][part] == every_code[trait] for trait in self.levels}
            columns = [
                np.ones(len(y)),
                *(numbers[name][part] for name in self.numbers),
                *dummies.values(),
                *(dummies[trait] * numbers[name][part] for name, trait in self.slopes.items()),
            ]
            yield np.vstack(columns).T, y

    def batches(self, frames: Frames, outcome: str) -> Batches:
        """For a model with one coefficient for each term."""
        positions = np.arange(len(self.terms))
        return lambda: (Batch(x, y, positions) for frame in frames() for x, y in self.matrices(frame, outcome))

    def contrasts(self, references: Mapping[str, str]) -> dict[Term, Floats]:
        """The usual coefficients, as combinations of these: each level against its trait's reference."""
        unit = dict(zip(self.terms, np.eye(len(self.terms)), strict=True))
        sloped = {f"{name}*{trait}": references[trait] for name, trait in self.slopes.items()}
        against = {**references, **sloped}
        found = {
            (name, level): unit[name, level] - (unit[name, against[name]] if name in against else 0)
            for name, level in self.terms
            if against.get(name) != level
        }
        found[CONSTANT] += sum(unit[term] for term in references.items())
        for name, trait in self.slopes.items():
            found[name, ALL] += unit[f"{name}*{trait}", references[trait]]
        return found

    def references(self, counts: Floats) -> dict[str, str]:
        """`no` for a flag, and else the level with the highest of `counts`, which are by term."""
        by_term = dict(zip(self.terms, counts, strict=True))
        commonest = {
            trait: levels[int(np.argmax([by_term[trait, level] for level in levels]))]
            for trait, levels in self.levels.items()
        }
        return commonest | {trait: "no" for trait in self.levels if by_term.get((trait, "no"))}


def codes_of(values: pl.Series, levels: Sequence[str]) -> np.typing.NDArray[np.int16]:
    if values.has_nulls():
        raise ValueError(f"{values.name} has a missing value. Leave those rows out.")
    return values.cast(pl.Enum(levels)).to_physical().cast(pl.Int16).to_numpy()
