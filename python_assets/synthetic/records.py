"""Turn fields, keyed by their position in a layout, into pipe-separated text."""

from collections.abc import Iterator, Mapping
from io import BytesIO
from itertools import groupby

import polars as pl

from python_assets.synthetic.events import ENDING_EVENTS, Event

Fields = Mapping[int, pl.Expr]
MASKED_UNTIL_AGE = 6
ZERO_BALANCE_CODES = {
    Event.PAY_OFF: "01",
    Event.THIRD_PARTY_SALE: "02",
    Event.SHORT_SALE: "03",
    Event.REO_SALE: "09",
    Event.NOTE_SALE: "15",
    Event.REPERFORMING_SALE: "16",
}

HAS_ENDED = pl.col("event").is_in([event.value for event in ENDING_EVENTS])
AGE = pl.col("month") - pl.col("first_payment_month") + 1
MATURITY_MONTH = pl.col("first_payment_month") + pl.col("term_months") - 1
MONTHS_LEFT = (MATURITY_MONTH - pl.col("month")).clip(lower_bound=0)
LAST_PAID_MONTH = pl.col("month") - pl.col("months_late")
IS_MODIFIED = pl.col("modification_month") >= 0
MONTHS_LATE_CODE = pl.lit(pl.Series([f"{n:02}" for n in range(100)])).gather(pl.col("months_late").clip(0, 99))
OCCUPANCY_CODE = pl.col("occupancy").replace_strict({"owner": "P", "second_home": "S", "investor": "I"})


def yes_or_no(flag: pl.Expr) -> pl.Expr:
    return pl.when(flag).then(pl.lit("Y")).otherwise(pl.lit("N"))


def rate_if_reported(column: str) -> pl.Expr:
    return pl.when(~pl.col("is_rate_missing")).then(pl.col(column).cast(pl.Decimal(6, 3)))


def zero_balance_code(repurchase: str) -> pl.Expr:
    codes = {event.value: code for event, code in (ZERO_BALANCE_CODES | {Event.REPURCHASE: repurchase}).items()}
    return pl.col("event").replace_strict(codes, default=None)


def lay_out(
    width: int, loans: pl.DataFrame, loan_fields: Fields, rows: pl.DataFrame, row_fields: Fields
) -> pl.DataFrame:
    """The records of `rows`, whose `loan` is a row of `loans`. A position that neither mapping names is blank.

    Most of a record never changes, so each run of such fields is joined once per loan and not once per month.
    """
    per_loan: dict[str, pl.Expr] = {}
    per_row: dict[str, pl.Expr] = {}
    for changes, run in groupby(range(1, width + 1), key=row_fields.__contains__):
        positions = list(run)
        if changes:
            per_row |= {f"{position:03}": row_fields[position] for position in positions}
        else:
            texts = [loan_fields.get(position, pl.lit("")).cast(pl.String).fill_null("") for position in positions]
            per_loan[f"{positions[0]:03}"] = pl.concat_str(texts, separator="|")
    constant = loans.select("file_quarter", **per_loan)[rows["loan"]]
    records = constant.hstack(rows.lazy().select(**per_row).collect()) if per_row else constant
    return records.select("file_quarter", *sorted(per_loan | per_row))


def text_by_quarter(records: pl.DataFrame) -> Iterator[tuple[int, bytes]]:
    start = 0
    for rows, quarter in records["file_quarter"].rle().struct.unnest().iter_rows():
        text = BytesIO()
        lines = records.slice(start, rows).drop("file_quarter")
        lines.write_csv(text, separator="|", include_header=False, quote_style="never", float_precision=2)
        yield quarter, text.getvalue()
        start += rows


def book_rows(loans: pl.DataFrame, histories: pl.DataFrame, is_in_book: pl.Expr) -> pl.DataFrame:
    """The monthly rows of one book, with the traits of the loan that monthly fields depend on."""
    rows = histories.filter(loans.select(is_in_book).to_series().gather(histories["loan"]))
    traits = loans.select("first_month", "first_payment_month", "term_months", "mi_pct", "is_rate_missing", "seller")
    return rows.hstack(traits[rows["loan"]])
