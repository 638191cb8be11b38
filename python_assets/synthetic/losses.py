"""What a loan that ends in a loss costs and brings in. Every amount is positive here: the layouts add their signs."""

import polars as pl

from python_assets.synthetic.events import LOSS_EVENTS, Event

REO_SALE_SHARE_OF_VALUE = 0.57
OTHER_SALE_SHARE_OF_VALUE = 0.68
MAX_PROCEEDS_SHARE_OF_BALANCE = 0.95
REPORTING_DELAY_MONTHS = 3
COSTS = ("legal_costs", "maintenance_costs", "taxes_and_insurance", "other_costs")

ENDED_IN_LOSS = pl.col("event").is_in([event.value for event in LOSS_EVENTS])


def with_losses(rows: pl.DataFrame, disposition_month: pl.Expr, last_month: int) -> pl.DataFrame:
    """Add the amounts to the rows of loss endings. Both agencies report them some months after the sale."""
    is_reported = ENDED_IN_LOSS & (disposition_month <= last_month - REPORTING_DELAY_MONTHS)
    balance, value, months_late = pl.col("balance"), pl.col("current_value"), pl.col("months_late")
    is_reo_sale = pl.col("event") == Event.REO_SALE
    share_of_value = pl.when(is_reo_sale).then(REO_SALE_SHARE_OF_VALUE).otherwise(OTHER_SALE_SHARE_OF_VALUE)
    proceeds = pl.min_horizontal(share_of_value * value, MAX_PROCEEDS_SHARE_OF_BALANCE * balance)
    accrued_interest = balance * months_late * pl.col("current_rate_pct") / 1200
    amounts = {
        "sale_proceeds": proceeds,
        "accrued_interest": accrued_interest,
        "mi_proceeds": pl.min_horizontal(pl.col("mi_pct") / 100 * (balance + accrued_interest), balance - proceeds),
        "other_proceeds": 0.003 * balance,
        "legal_costs": 1500 + 120 * months_late,
        "maintenance_costs": value * (0.002 + 0.025 * is_reo_sale),
        "taxes_and_insurance": 0.0015 * value * months_late,
        "other_costs": 300 + 0.001 * balance,
    }
    return rows.with_columns(
        **{name: pl.when(is_reported).then(amount.cast(pl.Float64).round(2)) for name, amount in amounts.items()}
    )
