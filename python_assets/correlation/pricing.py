"""How lenders price correlation: Ventura and Varotto (2023), Table 12 and Figures 9 to 13."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import ArrayLike

from python_assets.correlation.effects import Effects
from python_assets.correlation.grid import PairSummary, inner_levels, inner_parts, predict_part
from python_assets.regression.batches import Floats
from python_assets.regression.design import ALL, Design, Levels
from python_assets.regression.least_squares import LeastSquares, fit_least_squares
from python_assets.regression.spool import Frames

PRICING_NUMBERS = ("credit_score", "ltv", "dti", "price_growth", "unemployment_growth", "correlation")
PRICING_TRAITS = (
    *("first_time_buyer", "joint", "non_recourse", "region", "units", "channel", "purpose", "occupancy", "segment"),
    "seller",
)
LENDER_SLOPE = "correlation*seller"
# With fewer, the noise in one lender's slope would set the whole spread, and its robust error is too small.
MIN_LENDER_LOANS = 200
REFERENCE_AMOUNT, REFERENCE_RATE_PCT, REFERENCE_MONTHS = 300_000, 5.5, 360


@dataclass(frozen=True)
class PricingFit:
    design: Design
    fit: LeastSquares

    def coefficients(self) -> pl.DataFrame:
        references = self._references()
        contrasts = self.design.contrasts(references)
        counts = dict(zip(self.design.terms, self.fit.estimates.sums.xx.diagonal(), strict=True))
        references[LENDER_SLOPE] = references.get("seller", ALL)
        rows = [
            (name, level, references.get(name), "collinearity" if counts[name, level] or level == ALL else "no_loans")
            for name, level in contrasts
        ]
        found = pl.DataFrame(rows, dict.fromkeys(("term", "level", "reference_level", "reason"), str), orient="row")
        found = found.with_columns(**self.fit.estimates.of(np.array(list(contrasts.values()))))
        return found.with_columns(reason=pl.when(pl.col("estimate").is_nan()).then("reason"))

    def same_slope_p_value(self) -> float | None:
        contrasts = self.design.contrasts(self._references())
        terms = [(LENDER_SLOPE, seller) for seller in self._compared_sellers()]
        gaps = [contrasts[term] for term in terms if term in contrasts]
        return self.fit.estimates.joint_p_value(np.array(gaps)) if gaps else None

    def lender_slopes(self) -> dict[str, float]:
        """Points of interest for a correlation of 1, by each lender that has a slope."""
        unit = dict(zip(self.design.terms, np.eye(len(self.design.terms)), strict=True))
        if not (sellers := self._compared_sellers()):
            return {}
        contrasts = np.array([unit["correlation", ALL] + unit[LENDER_SLOPE, seller] for seller in sellers])
        slopes = self.fit.estimates.of(contrasts)["estimate"]
        return {seller: slope for seller, slope in zip(sellers, slopes, strict=True) if not np.isnan(slope)}

    def _compared_sellers(self) -> list[str]:
        counts = zip(self.design.terms, self.fit.estimates.sums.x, strict=True)
        return [level for (name, level), count in counts if name == "seller" and count >= MIN_LENDER_LOANS]

    def _references(self) -> dict[str, str]:
        return self.design.references(self.fit.estimates.sums.x)


def fit_pricing(frames: Frames, levels: Levels, model: int) -> PricingFit | None:
    """Model 1 has no lenders, 2 has their fixed effects, and 3 also their own slopes on the correlation."""
    traits = {trait: levels[trait] for trait in PRICING_TRAITS if trait != "seller" or model > 1}
    design = Design(PRICING_NUMBERS, traits, {"correlation": "seller"} if model == 3 else {})
    fit = fit_least_squares(design.batches(frames, "excess_rate"), len(design.terms))
    return PricingFit(design, fit) if fit else None


def lifetime_interest(rate_pct: ArrayLike) -> Floats:
    """On the reference loan, held to its end."""
    monthly = np.asarray(rate_pct) / 1200
    payment = REFERENCE_AMOUNT * monthly / (1 - (1 + monthly) ** -REFERENCE_MONTHS)
    return np.asarray(REFERENCE_MONTHS * payment - REFERENCE_AMOUNT)


def interest_spreads(effects: Effects, slopes: Mapping[str, float]) -> pl.DataFrame:
    """By level, the dearest lender's lifetime interest less the cheapest's, over the grid.

    A combination counts if two lenders or more have a correlation for it.
    """
    segments, inner = effects.levels("segment"), inner_parts(effects)
    summary = PairSummary({"segment": segments} | inner_levels(effects))
    for at, segment in enumerate(segments):
        (lowest, highest), lender_count = np.full((2, *inner[0].shape), np.nan), np.zeros(inner[0].shape)
        for seller in slopes.keys() & set(effects.levels("seller")):
            premium = slopes[seller] * predict_part(effects, inner, segment, seller).correlation
            lowest, highest = np.fmin(lowest, premium), np.fmax(highest, premium)
            lender_count += ~np.isnan(premium)
        spread = lifetime_interest(REFERENCE_RATE_PCT + highest) - lifetime_interest(REFERENCE_RATE_PCT + lowest)
        summary.add((at,), np.where(lender_count > 1, spread, np.nan), lender_count > 1)
    return summary.as_frame().filter(other_trait=ALL).drop("other_trait", "other_level", "without_value_count")
