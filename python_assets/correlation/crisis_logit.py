"""The panel logit of Ventura and Varotto (2023), Table 8.

A crisis dummy interacted with every trait is one set of coefficients for each period. It is fitted so, since a row then
has half the columns, and reported as the paper does. The economy and age have one set for both: an age in the
crisis is just three vintages, so its interaction would take their underwriting for correlation.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from python_assets.regression.batches import Batch, Floats
from python_assets.regression.design import Design, Levels, Term
from python_assets.regression.estimates import Estimates
from python_assets.regression.logit import Logit, fit_logit
from python_assets.regression.spool import Frames

LOAN_NUMBERS = ("credit_score", "dti", "updated_ltv")
TRAITS = (
    *("segment", "seller", "region", "non_recourse", "first_time_buyer", "joint", "purpose", "occupancy", "units"),
    "property_type",
)
ECONOMY = {2: ("price_growth", "unemployment"), 3: ("unemployment_growth",)}
PERIODS = ("long_run", "downturn")


@dataclass(frozen=True)
class CrisisModel:
    """Its rows have `is_default`, `is_crisis`, the numbers, and a column for each trait of `levels`."""

    levels: Levels
    number: int = 3
    # The reduced sample's model has no excess rate, which it goes on to explain.
    has_excess_rate: bool = True

    @cached_property
    def design(self) -> Design:
        numbers = (*LOAN_NUMBERS, *["excess_rate"] * self.has_excess_rate, *ECONOMY[self.number])
        return Design(numbers, self.levels)

    @property
    def shared(self) -> tuple[str, ...]:
        return (*ECONOMY[self.number], "age")

    @cached_property
    def positions(self) -> dict[str, np.typing.NDArray[np.intp]]:
        """By period, the coefficient of each of the design's terms."""
        first = np.arange(len(self.design.terms))
        is_own = np.array([name not in self.shared for name, _ in self.design.terms])
        return dict(zip(PERIODS, (first, np.where(is_own, len(first) + is_own.cumsum() - 1, first)), strict=True))

    @property
    def size(self) -> int:
        return int(self.positions["downturn"].max()) + 1

    def by_term(self, values: Floats, period: str) -> dict[Term, float]:
        return dict(zip(self.design.terms, values[self.positions[period]], strict=True))

    def fit(self, frames: Frames, near: "tuple[CrisisModel, Estimates] | None" = None) -> Logit:
        """Starting `near` another model's fit saves passes."""

        def batches() -> Iterator[Batch]:
            for frame in frames():
                for is_crisis, period in enumerate(PERIODS):
                    for x, y in self.design.matrices(frame.filter(is_crisis=bool(is_crisis)), "is_default"):
                        yield Batch(x, y, self.positions[period])

        return fit_logit(batches, self.size, self._start(*near) if near else None)

    def coefficients(self, fit: Logit, estimates: Estimates) -> pl.DataFrame:
        """A crisis term is the change from the other years. That of the constant is the crisis dummy."""
        references = self.design.references(np.minimum(*(estimates.sums.x[at] for at in self.positions.values())))
        counts = {period: self.by_term(fit.sums.xx.diagonal(), period) for period in PERIODS}
        kept = {period: self.by_term(estimates.sums.xx.diagonal(), period) for period in PERIODS}
        rows, contrasts = [], []
        for is_crisis_term in (False, True):
            periods = PERIODS[: 1 + is_crisis_term]
            for (name, level), contrast in self.design.contrasts(references).items():
                if is_crisis_term and name in self.shared:
                    continue
                long_run, downturn = (self._spread(contrast, period) for period in PERIODS)
                contrasts.append(downturn - long_run if is_crisis_term else long_run)
                is_absent = name in references and not all(counts[period][name, level] for period in periods)
                is_separated = any(counts[period][name, level] and not kept[period][name, level] for period in periods)
                reason = "no_loans" if is_absent else "separation" if is_separated else "collinearity"
                rows.append((name, level, references.get(name), is_crisis_term, reason))
        names = {"term": str, "level": str, "reference_level": str, "is_crisis_term": bool, "reason": str}
        found = pl.DataFrame(rows, names, orient="row").with_columns(**estimates.of(np.array(contrasts)))
        return found.with_columns(reason=pl.when(pl.col("estimate").is_nan()).then("reason"))

    def _spread(self, contrast: Floats, period: str) -> Floats:
        spread = np.zeros(self.size)
        spread[self.positions[period]] = contrast
        return spread

    def _start(self, other: "CrisisModel", estimates: Estimates) -> Floats:
        start = np.zeros(self.size)
        for period in PERIODS:
            known = other.by_term(estimates.solution, period)
            start[self.positions[period]] = [known.get(term, 0.0) for term in self.design.terms]
        return start
