"""How many loans each book of files takes in each month, and which of them make up a batch."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
import polars as pl

from python_assets.synthetic.arrays import Integers
from python_assets.synthetic.assumptions import vintages_of
from python_assets.synthetic.months import quarter_name_of

FIRST_FANNIE_ID = 100_000_000_001
ACQUISITION_LAG_SHARES = (0.2, 0.45, 0.25, 0.1)


class Book(IntEnum):
    FREDDIE = 0
    FANNIE = 1
    FANNIE_EXCLUSIONS = 2


@dataclass(frozen=True)
class DeliveryPlan:
    """Loan counts by (quarter, book, month of the quarter). Loans are numbered in that order, which is the files'."""

    counts: Integers

    @property
    def last_month(self) -> int:
        return 3 * len(self.counts) - 1


def plan_deliveries(loans: int, last_month: int, rng: np.random.Generator) -> DeliveryPlan:
    vintage = vintages_of(np.arange(0, last_month, 3))
    freddie, fannie, risky_share = vintage.select("freddie_thousands", "fannie_thousands", "risky_share").to_numpy().T
    # The published volumes leave risky products out, so these come on top.
    exclusions = (freddie + fannie) * risky_share / (1 - risky_share)
    weights = np.repeat(np.column_stack([freddie, fannie, exclusions])[:, :, None], 3, axis=2)
    return DeliveryPlan(rng.multinomial(loans, weights.ravel() / weights.sum()).reshape(weights.shape))


def deliver(plan: DeliveryPlan, numbers: Integers, rng: np.random.Generator) -> pl.DataFrame:
    """The book, file quarter, id and dates of the loans with these numbers."""
    ends = plan.counts.cumsum()
    quarter, book, month_of_quarter = np.unravel_index(np.searchsorted(ends, numbers, side="right"), plan.counts.shape)
    file_starts = ends.reshape(plan.counts.shape) - plan.counts
    month = 3 * quarter + month_of_quarter
    is_freddie = book == Book.FREDDIE

    # Freddie Mac's files go by origination, and a history starts a month on. Fannie Mae's go by acquisition.
    lag = rng.choice(len(ACQUISITION_LAG_SHARES), len(numbers), p=ACQUISITION_LAG_SHARES)
    origination = np.where(is_freddie, np.minimum(month, plan.last_month - 1), np.maximum(month - lag, 0))
    loans = pl.DataFrame(
        {
            "number": numbers,
            "number_in_file": numbers - file_starts[quarter, book, 0] + 1,
            "book": book,
            "file_quarter": quarter,
            "origination_month": origination,
            "first_payment_month": origination + 2,
            "first_month": np.where(is_freddie, origination + 1, month),
        }
    )
    freddie_id = pl.format(
        "F{}{}",
        quarter_name_of(pl.col("origination_month")).str.slice(2),
        pl.col("number_in_file").cast(pl.String).str.zfill(7),
    )
    fannie_id = (FIRST_FANNIE_ID + pl.col("number")).cast(pl.String)
    loan_id = pl.when(pl.col("book") == Book.FREDDIE).then(freddie_id).otherwise(fannie_id)
    return loans.with_columns(loan_id=loan_id).drop("number", "number_in_file")
