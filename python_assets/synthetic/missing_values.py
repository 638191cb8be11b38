"""Which true values the files leave out. The chance depends only on traits that the files show."""

import numpy as np
import polars as pl

from python_assets.synthetic.months import month_of

EARLY_UNTIL_MONTH = month_of(2003, 12)


def mark_missing(loans: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    is_early = pl.col("origination_month") <= EARLY_UNTIL_MONTH
    is_brokered = pl.col("channel") == "B"
    is_refinance = pl.col("purpose") != "purchase"
    chances = {
        "is_credit_score_missing": 0.003 * (1 + 2 * is_early) * (1 + is_brokered),
        "is_dti_missing": 0.013 * (1 + is_early) * (1 + 0.6 * is_refinance) * (1 + 2 * pl.col("is_low_documentation")),
        "is_rate_missing": pl.lit(0.0005),
    }
    return loans.with_columns(
        **{name: pl.lit(pl.Series(rng.random(loans.height))) < chance for name, chance in chances.items()},
        is_cltv_blank_at_fannie=is_early & (pl.col("cltv_pct") == pl.col("ltv_pct")),
    )
