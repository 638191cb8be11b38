"""Fills in what a tape's loans lack for a stressed default rate, with the warehouse's loans as donors."""

from collections.abc import Iterator

import polars as pl

from python_assets.imputation.factors import FACTORS
from python_assets.scoring.market import Market
from python_assets.scoring.models import Models

DONORS_PER_YEAR = 5_000
RECIPIENTS_PER_BATCH = 50_000
VALUES_SCHEMA = pl.Schema(
    {"source": pl.String(), "loan_id": pl.UInt32(), "repeat": pl.Int32()}
    | {factor.column: pl.String() if factor.levels else pl.Float64() for factor in FACTORS}
)


def missing_values(models: Models, market: Market) -> pl.DataFrame:
    """In the form of the build's imputed values. A loan that the warehouse holds keeps the values that it has there."""
    parts = [pl.DataFrame(schema=VALUES_SCHEMA)]
    if market.has_stressed_rates:
        models.store("tape_loans_incomplete")
        known = models.database.sql(models.sql("tape_values_in_warehouse")).pl()
        recipients = models.database.table("tape_loans_incomplete").pl().join(known, on="loan_id", how="anti")
        parts += [known, *(_drawn(recipients, models, market) if recipients.height else ())]
    return pl.concat(parts, how="diagonal_relaxed").with_columns(source=pl.lit("tape"), repeat=0).cast(VALUES_SCHEMA)


def _drawn(recipients: pl.DataFrame, models: Models, market: Market) -> Iterator[pl.DataFrame]:
    from python_assets.imputation.chained import impute

    size = max(DONORS_PER_YEAR, market.min_donors)
    donors = models.database.sql(models.sql("market_donors", donors_per_year=size)).pl()
    for (segment, is_refinance, year), group in recipients.group_by("table_segment", "is_refinance", "year"):
        nearest = _nearest_years(donors.filter(table_segment=segment, is_refinance=is_refinance), year, market)
        for batch in group.iter_slices(RECIPIENTS_PER_BATCH) if nearest.height else ():
            # The draws follow the user's own id, so the loan's place on the tape does not matter.
            named = batch.with_columns(loan_id="own_key", is_donor=False)
            loans = pl.concat([named, nearest], how="diagonal_relaxed").to_pandas()
            drawn = next(impute(loans, market.seed)).iloc[: batch.height]
            yield pl.from_pandas(drawn).cast({pl.Categorical: pl.String}).with_columns(batch["loan_id"])


def _nearest_years(donors: pl.DataFrame, year: int | None, market: Market) -> pl.DataFrame:
    """As few years either side as give enough donors. An undated loan takes the latest."""
    distance = (pl.col("year") - (year or pl.col("year").max())).abs()
    return donors.filter(distance <= distance.sort().head(market.min_donors).max())
