"""The three kinds of random draw that loans' traits are made from."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from python_assets.synthetic.arrays import Flags, Floats


class Draws:
    """Each method gives one value per loan."""

    def __init__(self, rng: np.random.Generator, loans: int) -> None:
        self.rng = rng
        self.loans = loans

    def chance(self, probability: Floats | float) -> Flags:
        return self.rng.random(self.loans) < probability

    def one_of(self, weights: Mapping[Any, float]) -> NDArray[Any]:
        shares = np.array(list(weights.values()))
        return self.rng.choice(np.array(list(weights)), self.loans, p=shares / shares.sum())

    def between(self, low: Floats | float, high: Floats | float, mean: Floats, sd: Floats | float) -> Floats:
        """A beta draw with this range, mean and standard deviation. It leans away from the nearer bound."""
        position = (mean - low) / (high - low)
        concentration = position * (1 - position) * ((high - low) / sd) ** 2 - 1
        return low + (high - low) * self.rng.beta(position * concentration, (1 - position) * concentration)
