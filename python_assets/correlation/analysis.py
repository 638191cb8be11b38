"""The whole method in order: the logits, the grid, capital, and pricing."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import polars as pl
from duckdb import DuckDBPyConnection

from python_assets.correlation import reading
from python_assets.correlation.capital import capital_by_level
from python_assets.correlation.crisis_logit import LOAN_NUMBERS, CrisisModel
from python_assets.correlation.effects import MIN_LEVEL_DEFAULTS, Effects, effects_of, fewest_defaults, peak_age
from python_assets.correlation.grid import correlations_by_pair
from python_assets.correlation.pooled import pooled_correlations
from python_assets.correlation.pricing import fit_pricing, interest_spreads
from python_assets.correlation.tables import SCHEMAS
from python_assets.regression.design import CONSTANT, Levels
from python_assets.regression.estimates import Estimates
from python_assets.regression.spool import Frames, spooled
from python_assets.result_tables import ResultTables
from python_assets.settings import CorrelationSettings

# In the crisis and outside it. Below this a fit of some fifty coefficients for each is not even tried.
MIN_DEFAULTS = 50
MIN_PRICED_LOANS = 500


@dataclass
class _Analysis:
    database: DuckDBPyConnection
    settings: CorrelationSettings
    scratch: Path
    levels: Levels
    results: ResultTables = field(default_factory=lambda: ResultTables(SCHEMAS))
    latest_fit: tuple[CrisisModel, Estimates] | None = None

    def run(self) -> None:
        years = reading.yearly_counts(self.database, self.settings)
        if years["is_crisis"].n_unique() == 2:
            self.results.add(
                "pooled_correlations", pooled_correlations(years.filter(pl.col("trait") != "missing_value"))
            )
        usable = years.filter(trait="missing_value", level="none")
        if usable["is_crisis"].n_unique() < 2:
            return
        with spooled(reading.panel_frames(self.database, self.settings, self.levels), self.scratch) as frames:
            is_early = pl.col("vintage") <= self.settings.crisis_last_year
            full = self._fit_sample("full", frames)
            reduced = self._fit_sample("reduced", lambda: (frame.filter(is_early) for frame in frames()))
            if full:
                self._describe_book(full, frames, max(usable["year"]))
        if reduced:
            self._price(reduced)

    def _fit_sample(self, sample: str, frames: Frames) -> Effects | None:
        """Both models. The effects are Model 3's."""
        counts, effects = _counts(frames), None
        in_thinner_period = min(
            counts["crisis_default_count"], counts["default_count"] - counts["crisis_default_count"]
        )
        for number in (3, 2):
            if in_thinner_period < MIN_DEFAULTS:
                self.results.add("correlation_fits", sample=sample, model=number, status="too_few_defaults", **counts)
                continue
            model = CrisisModel(reading.panel_levels(self.levels), number, has_excess_rate=sample == "full")
            fit = model.fit(frames, self.latest_fit)
            figures: dict[str, object] = {"status": fit.status, **counts}
            if estimates := fit.estimates:
                self.latest_fit = model, estimates
                self.results.add(
                    "correlation_coefficients", model.coefficients(fit, estimates), sample=sample, model=number
                )
                figures |= {name: getattr(fit, name) for name in ("log_likelihood", "pseudo_r_squared", "auroc")}
                figures |= {"gini": fit.gini, "coefficient_count": estimates.span.rank}
                figures["separated_count"] = fit.sums.row_count - estimates.sums.row_count
                if number == 3:
                    figures["reference_age"] = age = self._reference_age(model, estimates)
                    effects = effects_of(model, estimates, age)
                    self._describe(sample, effects, fewest_defaults(model, estimates))
            self.results.add("correlation_fits", sample=sample, model=number, **figures)
        return effects

    def _reference_age(self, model: CrisisModel, estimates: Estimates) -> str:
        age = self.settings.reference_age
        return peak_age(model, estimates) if age is None else reading.age_level(age)

    def _describe(self, sample: str, effects: Effects, defaults: pl.DataFrame) -> None:
        rows = effects.as_frame().join(defaults, on=["term", "level"], how="left", maintain_order="left")
        is_thin = (pl.col("fewest_defaults") < MIN_LEVEL_DEFAULTS).fill_null(False)
        self.results.add("correlation_effects", rows.with_columns(is_thin=is_thin), sample=sample)
        if sample == "full":
            names = {name: f"{name}_correlation" for name in ("mean", "sd", "max")}
            pairs = correlations_by_pair(effects).rename(names | {"without_value_count": "without_correlation_count"})
            counts = {(term, level): count for term, level, count in defaults.iter_rows()}
            fewest = [min(counts.get(term, counts[CONSTANT]) for term in (row[:2], row[2:4])) for row in pairs.rows()]
            self.results.add("default_correlations", pairs.with_columns(fewest_defaults=pl.Series(fewest)))

    def _describe_book(self, effects: Effects, frames: Frames, year: int) -> None:
        query = "select trait, level, above::double, up_to::double from seeds.panel_buckets where trait in ?"
        buckets = self.database.execute(query, [list(LOAN_NUMBERS)]).pl()
        loss = self.settings.loss_given_default
        capital = capital_by_level(effects, (frame.filter(year=year) for frame in frames()), buckets, loss)
        self.results.add("basel_capital", capital, year=year, loss_given_default=loss)

    def _price(self, effects: Effects) -> None:
        counts = {"loan_count": 0, "without_correlation_count": 0}

        def with_correlations() -> Iterator[pl.DataFrame]:
            for loans in reading.pricing_frames(self.database, self.settings, self.levels):
                kept = loans.with_columns(correlation=effects.predict(loans).correlation).drop_nans("correlation")
                counts["loan_count"] += kept.height
                counts["without_correlation_count"] += loans.height - kept.height
                yield kept

        with spooled(with_correlations(), self.scratch) as frames:
            for model in (1, 2, 3):
                pricing = fit_pricing(frames, self.levels, model) if counts["loan_count"] >= MIN_PRICED_LOANS else None
                if not pricing:
                    self.results.add("pricing_fits", model=model, status="too_few_loans", **counts)
                    continue
                figures = {name: getattr(pricing.fit, name) for name in ("r_squared", "adjusted_r_squared", "aic")}
                figures |= counts | {"same_slope_p_value": pricing.same_slope_p_value()}
                self.results.add("pricing_fits", model=model, status="fitted", **figures)
                self.results.add("pricing_coefficients", pricing.coefficients(), model=model)
        if pricing and len(slopes := pricing.lender_slopes()) > 1:
            names = {name: f"{name}_spread" for name in ("mean", "sd", "max")}
            spreads = interest_spreads(effects, slopes).rename(names | {"undetermined_count": "without_spread_count"})
            self.results.add("lender_interest_spreads", spreads, lender_count=len(slopes))


def estimate_correlations(
    database: DuckDBPyConnection, settings: CorrelationSettings, scratch: Path
) -> dict[str, pl.DataFrame]:
    """`database` is dbt's. The panel is kept under `scratch` while it is fitted."""
    analysis = _Analysis(database, settings, scratch, reading.levels_of(database))
    analysis.run()
    return analysis.results.tables()


def _counts(frames: Frames) -> dict[str, int]:
    rows, defaults, crisis_defaults, vintages = 0, 0, 0, set()
    for frame in frames():
        rows += frame.height
        defaults += int(frame["is_default"].sum())
        crisis_defaults += int((frame["is_default"] & frame["is_crisis"]).sum())
        vintages |= set(frame["vintage"].unique())
    return {
        "loan_year_count": rows,
        "default_count": defaults,
        "crisis_default_count": crisis_defaults,
        "vintage_count": len(vintages),
    }
