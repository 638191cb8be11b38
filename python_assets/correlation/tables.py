"""The columns of each result, which hold even where there are no rows."""

from python_assets.correlation.capital import MEASURES
from python_assets.correlation.effects import PARTS
from python_assets.correlation.pooled import POOLED_COLUMNS
from python_assets.result_tables import ESTIMATE, Schema, columns

_TERM = columns("term level reference_level")
SCHEMAS: dict[str, Schema] = {
    "correlation_fits": columns("sample", "model")
    | columns(
        "status reference_age",
        "loan_year_count default_count crisis_default_count vintage_count separated_count coefficient_count",
        "log_likelihood pseudo_r_squared auroc gini",
    ),
    "correlation_coefficients": columns("sample", "model") | _TERM | columns(flags="is_crisis_term") | ESTIMATE,
    "correlation_effects": columns("sample term level", real=" ".join(PARTS))
    | columns(whole="fewest_defaults", flags="is_thin"),
    "default_correlations": columns(
        "trait level other_trait other_level",
        "combination_count undetermined_count without_correlation_count fewest_defaults",
        "mean_correlation sd_correlation max_correlation",
    ),
    "pooled_correlations": dict(POOLED_COLUMNS),
    "pricing_fits": columns(whole="model")
    | columns("status", "loan_count without_correlation_count", "r_squared adjusted_r_squared aic same_slope_p_value"),
    "pricing_coefficients": columns(whole="model") | _TERM | ESTIMATE,
    "lender_interest_spreads": columns(
        "trait level", "lender_count combination_count without_spread_count", "mean_spread sd_spread max_spread"
    ),
    "basel_capital": columns(
        "trait level",
        "year loan_count without_correlation_count",
        " ".join(("balance", "loss_given_default", *MEASURES)),
    ),
}
