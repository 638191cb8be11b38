"""The columns of each result, which hold even where there are no rows."""

import polars as pl

from python_assets.correlation.capital import MEASURES
from python_assets.correlation.effects import PARTS
from python_assets.correlation.pooled import POOLED_COLUMNS

Schema = dict[str, type[pl.DataType]]


def _columns(text: str = "", whole: str = "", real: str = "", flags: str = "") -> Schema:
    kinds = ((text, pl.String), (flags, pl.Boolean), (whole, pl.Int64), (real, pl.Float64))
    return {name: kind for names, kind in kinds for name in names.split()}


_ESTIMATE = _columns(real="estimate standard_error p_value") | _columns("reason")
_TERM = _columns("term level reference_level")
SCHEMAS: dict[str, Schema] = {
    "correlation_fits": _columns("sample", "model")
    | _columns(
        "status reference_age",
        "loan_year_count default_count crisis_default_count vintage_count separated_count coefficient_count",
        "log_likelihood pseudo_r_squared auroc gini",
    ),
    "correlation_coefficients": _columns("sample", "model") | _TERM | _columns(flags="is_crisis_term") | _ESTIMATE,
    "correlation_effects": _columns("sample term level", real=" ".join(PARTS))
    | _columns(whole="fewest_defaults", flags="is_thin"),
    "default_correlations": _columns(
        "trait level other_trait other_level",
        "combination_count undetermined_count without_correlation_count fewest_defaults",
        "mean_correlation sd_correlation max_correlation",
    ),
    "pooled_correlations": dict(POOLED_COLUMNS),
    "pricing_fits": _columns(whole="model")
    | _columns("status", "loan_count without_correlation_count", "r_squared adjusted_r_squared aic same_slope_p_value"),
    "pricing_coefficients": _columns(whole="model") | _TERM | _ESTIMATE,
    "lender_interest_spreads": _columns(
        "trait level", "lender_count combination_count without_spread_count", "mean_spread sd_spread max_spread"
    ),
    "basel_capital": _columns(
        "trait level",
        "year loan_count without_correlation_count",
        " ".join(("balance", "loss_given_default", *MEASURES)),
    ),
}


def typed_table(name: str, parts: list[pl.DataFrame]) -> pl.DataFrame:
    """NaN becomes NULL, as does a column that a part lacks."""
    schema = SCHEMAS[name]
    table = pl.concat([pl.DataFrame(schema=schema), *parts], how="diagonal_relaxed")
    return table.select(pl.col(column).cast(kind) for column, kind in schema.items()).fill_nan(None)
