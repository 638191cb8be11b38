"""Model 3 as a loan's two PDs: what each trait adds to their log odds (Ventura and Varotto 2023, section 4.2).

The loan is at the reference age, and its region's economy is at its mean in each period.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy.special import expit

from python_assets.correlation.crisis_logit import ECONOMY, LOAN_NUMBERS, PERIODS, TRAITS, CrisisModel
from python_assets.correlation.vasicek import implied_correlation
from python_assets.regression.batches import Floats, is_determined
from python_assets.regression.design import ALL, CONSTANT, Term
from python_assets.regression.estimates import Estimates

NUMBERS = (*LOAN_NUMBERS, "excess_rate")
PARTS = ("long_run_log_odds", "downturn_log_odds", "long_run_probe", "downturn_probe")
# A tape's loan whose lender or segment the panel lacks gets the panel's mix.
AVERAGE, AVERAGED_TRAITS = "average", ("seller", "segment")
# Of the defaults, so that an age with a handful of loans is not taken for the peak.
MIN_PEAK_SHARE = 0.05
# With fewer in a period, a level's crisis effect has an error of over 0.1, and its correlation one of about a fifth.
MIN_LEVEL_DEFAULTS = 100
UNKNOWN = np.full(len(PARTS), np.nan)


@dataclass(frozen=True)
class Prediction:
    """NaN in both PDs where the fit does not determine both."""

    long_run_pd: Floats
    downturn_pd: Floats
    correlation: Floats

    @classmethod
    def of(cls, parts: Sequence[Floats] | Floats) -> "Prediction":
        is_known = is_determined(parts[2]) & is_determined(parts[3])
        long_run, downturn, correlation = np.full((3, *is_known.shape), np.nan)
        long_run[is_known], downturn[is_known] = pds = expit(parts[0][is_known]), expit(parts[1][is_known])
        correlation[is_known] = implied_correlation(*pds)
        return cls(long_run, downturn, correlation)


@dataclass(frozen=True)
class Effects:
    # Each has the four PARTS. A number's is for one unit of it.
    by_term: Mapping[Term, Floats]

    @classmethod
    def from_frame(cls, frame: pl.DataFrame) -> "Effects":
        return cls(dict(zip(frame.select("term", "level").rows(), frame.select(PARTS).to_numpy(), strict=True)))

    def as_frame(self) -> pl.DataFrame:
        rows = [(*term, *parts) for term, parts in self.by_term.items()]
        return pl.DataFrame(rows, ["term", "level", *PARTS], orient="row")

    def levels(self, trait: str) -> list[str]:
        return [level for name, level in self.by_term if name == trait and level != AVERAGE]

    def has(self, trait: str, level: str) -> bool:
        return not np.isnan(self.by_term.get((trait, level), UNKNOWN)).any()

    def of_levels(self, trait: str, levels: Sequence[str | None]) -> Floats:
        """A row for each part."""
        return np.array([self.by_term.get((trait, str(level)), UNKNOWN) for level in levels]).reshape(-1, len(PARTS)).T

    def predict(self, loans: pl.DataFrame) -> Prediction:
        parts = np.repeat(self.by_term[CONSTANT][:, None], loans.height, axis=1)
        for name in (name for name in NUMBERS if (name, ALL) in self.by_term):
            parts += self.by_term[name, ALL][:, None] * loans[name].cast(pl.Float64).to_numpy()
        for trait in TRAITS:
            levels = [*self.levels(trait), AVERAGE]
            codes = loans[trait].cast(pl.String).cast(pl.Enum(levels), strict=False).to_physical().cast(pl.Int32)
            parts += self.of_levels(trait, [*levels, None])[:, codes.fill_null(len(levels)).to_numpy()]
        return Prediction.of(parts)


def peak_age(model: CrisisModel, estimates: Estimates) -> str:
    """The age with the highest default rate."""
    ages = [model.design.terms.index(("age", level)) for level in model.levels["age"]]
    counts, defaults = estimates.sums.x[ages], estimates.sums.xy[ages]
    is_common = defaults >= MIN_PEAK_SHARE * defaults.sum()
    return model.levels["age"][int(np.argmax(is_common * defaults / np.maximum(counts, 1)))]


def fewest_defaults(model: CrisisModel, estimates: Estimates) -> pl.DataFrame:
    """By term and level, the defaults in the period that has fewer. The constant has those of all loans."""
    counts = np.minimum(*(estimates.sums.xy[positions] for positions in model.positions.values()))
    rows = [(*term, int(count)) for term, count in zip(model.design.terms, counts, strict=True) if term[0] in TRAITS]
    rows.append((*CONSTANT, int(counts[0])))
    return pl.DataFrame(rows, ["term", "level", "fewest_defaults"], orient="row")


def effects_of(model: CrisisModel, estimates: Estimates, age: str) -> Effects:
    terms, positions = model.design.terms, np.array([model.positions[period] for period in PERIODS])
    stacked = np.vstack([estimates.solution[positions], estimates.span.probe[positions]])
    # The fewer of a level's rows in the two periods.
    counts = dict(zip(terms, estimates.sums.x[positions].min(axis=0), strict=True))
    parts = {
        term: column if term[0] not in model.levels or counts[term] else UNKNOWN
        for term, column in zip(terms, stacked.T, strict=True)
    }
    found = {term: values for term, values in parts.items() if term[0] in (*NUMBERS, *TRAITS)}
    for region in model.levels["region"]:
        at = positions[:, terms.index(("region", region))]
        for name in ECONOMY[model.number]:
            means = estimates.sums.xx[at, terms.index((name, ALL))] / np.maximum(estimates.sums.x[at], 1)
            found["region", region] = found["region", region] + parts[name, ALL] * np.tile(means, 2)
    for trait in AVERAGED_TRAITS:
        known = [(trait, level) for level in model.levels[trait] if counts[trait, level]]
        weights = [counts[term] for term in known]
        found[trait, AVERAGE] = np.average([found[term] for term in known], 0, weights) if known else UNKNOWN
    return Effects({CONSTANT: parts[CONSTANT] + parts.get(("age", age), UNKNOWN), **found})
