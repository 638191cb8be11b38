"""The population that loans are weighted to (Fuster et al. 2016, section 2.2)."""

import polars as pl

from python_assets.errors import UserError
from python_assets.leverage.prices import by_loans_code

PLACE = ("quarter", "state", "msa")
# Each splits those before it, so a score's bounds may differ between balances.
STRATUM = (*PLACE, "delinquent", "min_balance", "min_score")


def population_strata(rows: pl.DataFrame, delineations: pl.DataFrame) -> pl.DataFrame:
    """Each row with its upper bounds, once for each metro code that a loan in it may carry."""
    quarter = pl.col("quarter").dt.year() * 4 + pl.col("quarter").dt.quarter() - 1
    rows = rows.with_columns(quarter.cast(pl.Int32), pl.col("min_balance", "min_score").replace(0, None))
    _refuse_overlaps(rows)
    strata = rows.sort(STRATUM).select(*STRATUM, "population_loans", own_msa="msa").with_row_index("stratum_id")
    for bound, within in {"balance": STRATUM[:-2], "score": STRATUM[:-1]}.items():
        floors = strata.select(*within, f"min_{bound}").unique(maintain_order=True)
        ceilings = floors.with_columns(pl.col(f"min_{bound}").shift(-1).over(within).alias(f"{bound}_under"))
        strata = strata.join(ceilings, on=floors.columns, nulls_equal=True)
    return by_loans_code(strata, delineations).sort("stratum_id", "msa")


def _refuse_overlaps(rows: pl.DataFrame) -> None:
    def is_partly_blank(name: str) -> pl.Expr:
        return pl.col(name).is_null() & pl.col(name).is_not_null().any()

    faults = {
        "it has no quarter, though other rows do. Give every row one, or none": is_partly_blank("quarter"),
        "`delinquent` is blank, though other rows of its place have it. Fill it in": (
            is_partly_blank("delinquent").over(PLACE)
        ),
        "another row is for the same loans. Add the two up, or remove the older file": pl.len().over(STRATUM) > 1,
    }
    for fault, is_wrong in faults.items():
        if (wrong := rows.filter(is_wrong)).height:
            raise UserError(f"{wrong['path'][-1]}, line {wrong['line_number'][-1]}: {fault}.")
