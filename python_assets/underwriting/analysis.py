"""The whole method in order: the risk index, the state panel, both models, and their splits."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import polars as pl
from duckdb import DuckDBPyConnection
from scipy.special import ndtr

from python_assets.correlation.reading import LATEST_YEAR, levels_of, loan_year_frames
from python_assets.regression.batches import Floats
from python_assets.regression.spool import spooled
from python_assets.result_tables import ResultTables, columns
from python_assets.settings import UnderwritingSettings
from python_assets.underwriting import hazards, panels, risk_index
from python_assets.underwriting.decomposition import TERMS, PanelFit, fit_panel
from python_assets.underwriting.window import Window, choose_window

FILE_PANELS = ("own", "new_york_fed", "cfpb")
_KEY = columns("loan_group model")
_SOURCE = columns("panel measure")
_PARTS = "actual economic_conditions underwriting"
SCHEMAS = {
    "risk_hazards": columns("basis hazard term", "event_count", "estimate standard_error"),
    "local_risk_index": columns("state", "year", "risk_index lifetime_default_rate")
    | columns("basis base_period", "state_count", flags="is_provisional"),
    "state_foreclosures": _SOURCE
    | columns("loan_group state", "year", "loan_count rate rate_used")
    | columns("left_out_reason"),
    "underwriting_fits": _KEY
    | _SOURCE
    | columns("status", "state_count first_year last_year base_year observation_count")
    | columns(real="elasticity elasticity_error error_variance error_correlation log_likelihood", flags="is_at_bound"),
    "underwriting_coefficients": _KEY | columns("term", real="estimate standard_error p_value clustered_error"),
    "underwriting_decomposition": columns(whole="year")
    | _KEY
    | columns(real=f"{_PARTS} standard_error observed_traits unexplained")
    | columns("panel measure", "base_year"),
    "state_underwriting_decomposition": columns("state", "year")
    | _KEY
    | columns(real=f"{_PARTS} explained_by_index")
    | columns("panel measure", "base_year"),
}


def decompose_foreclosures(
    database: DuckDBPyConnection, files: Mapping[str, pl.DataFrame], settings: UnderwritingSettings, scratch: Path
) -> dict[str, pl.DataFrame]:
    """`database` is dbt's. `files` has the economy's tables state_panels and risk_indices."""
    results = ResultTables(SCHEMAS)
    if files["risk_indices"].height:
        index = panels.whole_years(files["risk_indices"], ["state"], ["risk_index"])
        index = index.drop_nulls("risk_index").select("state", "year", "risk_index", basis=pl.lit("own"))
    else:
        index = _projected_index(database, settings, scratch, results)
    results.add("local_risk_index", risk_index.with_nation(index))

    loaded = [name for name in FILE_PANELS if name in files["state_panels"]["panel"]]
    name = [*loaded, "loans"][0] if settings.panel == "auto" else settings.panel
    cells = database.sql("from intermediate.int_foreclosure_cells").pl()
    rates = (
        panels.panel_of_loans(cells)
        if name == "loans"
        else panels.panel_of_file(files["state_panels"].filter(panel=name))
    )
    rates = rates.filter(pl.col("year") <= (settings.last_year or LATEST_YEAR)).sort("loan_group", "state", "year")
    for (group, measure), own in rates.group_by("loan_group", "measure", maintain_order=True):
        judged, window = choose_window(own, index, settings.min_state_loans)
        results.add("state_foreclosures", judged, panel=name)
        if window:
            expected = panels.log_expected_rates(cells.filter(loan_group=group), window) if name == "loans" else None
            labels = {"panel": name, "measure": measure, "loan_group": group}
            _fit_models(window, expected, settings.base_year, labels, results)
    return results.tables()


def _projected_index(
    database: DuckDBPyConnection, settings: UnderwritingSettings, scratch: Path, results: ResultTables
) -> pl.DataFrame:
    decembers = database.sql(
        "select state, quarter // 4 as year, price_growth, unemployment from intermediate.int_state_economy "
        "where quarter % 4 = 3 and price_growth + unemployment is not null"
    ).pl()
    economy = risk_index.economy_by_year(decembers)
    if economy.is_empty():
        return pl.DataFrame(schema=SCHEMAS["local_risk_index"])
    fitted = _hazards_of_loans(database, economy, settings, scratch)
    used, basis = (fitted, "loans") if fitted else (hazards.PUBLISHED_HAZARDS, "published")
    for name, hazard in used.items():
        rows = pl.DataFrame({"term": hazards.ECONOMY, "estimate": hazard.slopes, "standard_error": hazard.errors})
        results.add("risk_hazards", rows, basis=basis, hazard=name, event_count=hazard.event_count)
    rates = risk_index.lifetime_default_rates(used, economy, settings.foresight_years)
    return risk_index.as_index(rates).with_columns(basis=pl.lit(basis))


def _hazards_of_loans(
    database: DuckDBPyConnection, economy: pl.DataFrame, settings: UnderwritingSettings, scratch: Path
) -> Mapping[str, hazards.Hazard] | None:
    levels = levels_of(database)
    names = ("state", "updated_ltv", *hazards.CONTROLS, *hazards.TRAITS, "interest_rate", "is_prepaid")
    # Unlike the correlations' logit, these take the economy of the year itself: no loan's outcome moves a state's.
    rows = (
        frame.filter(~pl.col("year").is_in(hazards.FORBEARANCE_YEARS))
        .join(economy.cast({"year": frame["year"].dtype}), on=["state", "year"], maintain_order="left")
        .cast({"year": pl.String, "vintage": pl.String})
        for frame in loan_year_frames(database, names, settings.last_year, levels)
    )
    with spooled(rows, scratch) as frames:
        for period in ("year", "vintage"):
            levels[period] = sorted({value for frame in frames() for value in frame[period].unique()})
        return hazards.fit_hazards(frames, levels)


def _fit_models(
    window: Window, expected: Floats | None, base_year: int | None, labels: dict[str, object], results: ResultTables
) -> None:
    base = window.years.index(base_year) if base_year in window.years else 0
    span = {"state_count": len(window.states), "first_year": window.years[0], "last_year": window.years[-1]}
    for model, terms in TERMS.items():
        keys = labels | {"model": model, "base_year": window.years[base]}
        if not (fit := fit_panel(window.log_rates, window.log_index, model)):
            results.add("underwriting_fits", status="collinear", **keys, **span)
            continue
        results.add("underwriting_fits", **keys, **span, **_figures(fit))
        slopes = {"term": terms, "estimate": fit.slopes, "standard_error": fit.slope_errors}
        slopes["clustered_error"] = np.sqrt(fit.reml.clustered_covariance.diagonal()[: len(terms)])
        p_values = 2 * ndtr(-np.abs(fit.slopes / fit.slope_errors))
        results.add("underwriting_coefficients", pl.DataFrame(slopes).with_columns(p_value=p_values), **keys)
        if fit.is_stable:
            nation, states = split_tables(fit, window, base, expected)
            results.add("underwriting_decomposition", nation, **keys)
            results.add("state_underwriting_decomposition", states, **keys)


def _figures(fit: PanelFit) -> dict[str, object]:
    elasticity, error = fit.elasticity() if fit.is_stable else (None, None)
    return {
        "status": "fitted" if fit.is_stable else "unstable",
        "observation_count": fit.log_rates[:, int(fit.model == "koyck") :].size,
        "elasticity": elasticity,
        "elasticity_error": error,
        "error_variance": fit.reml.variance,
        "error_correlation": fit.reml.correlation,
        "log_likelihood": fit.reml.log_likelihood,
        "is_at_bound": fit.reml.is_at_bound,
    }


def split_tables(
    fit: PanelFit, window: Window, base: int, log_expected_rates: Floats | None = None
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The nation's and the states'. The year effects are underwriting, and the rest is the economy."""
    split = fit.split(base)
    traits = np.full(window.log_rates.shape, np.nan) if log_expected_rates is None else log_expected_rates
    nation = pl.DataFrame({"year": window.years}).with_columns(
        actual=split.actual.mean(axis=0),
        underwriting=split.underwriting,
        standard_error=split.standard_error,
        observed_traits=(traits - traits[:, [base]]).mean(axis=0),
    )
    states = pl.DataFrame({"state": window.states}).join(
        nation["year", "underwriting"], how="cross", maintain_order="left_right"
    )
    states = states.with_columns(actual=split.actual.ravel(), explained_by_index=split.explained_by_index.ravel())
    economy = pl.col("actual") - pl.col("underwriting")
    unexplained = pl.col("underwriting") - pl.col("observed_traits")
    return nation.with_columns(economic_conditions=economy, unexplained=unexplained), states.with_columns(
        economic_conditions=economy
    )
