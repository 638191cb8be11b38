"""Fannie Mae's Single-Family Loan Performance data in the one-file form of April 2026, and its Exclusions."""

import polars as pl

from python_assets.synthetic import records
from python_assets.synthetic.deliveries import Book
from python_assets.synthetic.events import Event
from python_assets.synthetic.losses import ENDED_IN_LOSS, with_losses
from python_assets.synthetic.months import mmyyyy, month_of
from python_assets.synthetic.records import AGE, HAS_ENDED, Fields, yes_or_no

WIDTHS = {Book.FANNIE: 113, Book.FANNIE_EXCLUSIONS: 117}
REO_HOLDING_MONTHS = 6
ASSISTANCE_PLAN_FROM_MONTH = month_of(2020, 4)
DISPOSITION_MONTH = pl.col("month") + REO_HOLDING_MONTHS * (pl.col("event") == Event.REO_SALE)


def monthly_records(loans: pl.DataFrame, histories: pl.DataFrame, last_month: int, book: Book) -> pl.DataFrame:
    rows = with_losses(records.book_rows(loans, histories, pl.col("book") == book), DISPOSITION_MONTH, last_month)
    return records.lay_out(WIDTHS[book], loans, loan_fields(), rows, row_fields())


def loan_fields() -> Fields:
    has_score, has_two_borrowers = ~pl.col("is_credit_score_missing"), pl.col("borrowers") == 2
    is_higher_first = has_two_borrowers & ~pl.col("is_lower_score_first")
    first_score = pl.when(is_higher_first).then("higher_credit_score").otherwise("credit_score")
    second_score = pl.when(is_higher_first).then("credit_score").otherwise("higher_credit_score")
    is_insured, is_adjustable = pl.col("mi_pct") > 0, pl.col("is_adjustable")
    return {
        2: pl.col("loan_id"),
        4: pl.col("channel"),
        5: pl.col("seller"),
        8: records.rate_if_reported("rate_pct"),
        10: pl.col("amount").cast(pl.Decimal(12, 2)),
        13: pl.col("term_months"),
        14: mmyyyy(pl.col("origination_month")),
        15: mmyyyy(pl.col("first_payment_month")),
        20: pl.col("ltv_pct"),
        21: pl.when(~pl.col("is_cltv_blank_at_fannie")).then("cltv_pct"),
        22: pl.col("borrowers"),
        23: pl.when(~pl.col("is_dti_missing")).then("dti_pct"),
        24: pl.when(has_score).then(first_score),
        25: pl.when(has_score & has_two_borrowers).then(second_score),
        26: yes_or_no(pl.col("is_first_time_buyer")),
        27: pl.col("purpose").replace_strict({"purchase": "P", "rate_term_refi": "R", "cash_out_refi": "C"}),
        28: pl.col("property_type"),
        29: pl.col("units"),
        30: records.OCCUPANCY_CODE,
        31: pl.col("state"),
        32: pl.col("msa").fill_null("00000"),
        33: pl.col("zip3"),
        34: pl.when(is_insured).then("mi_pct"),
        35: pl.when(is_adjustable).then(pl.lit("ARM")).otherwise(pl.lit("FRM")),
        36: pl.lit("N"),  # prepayment penalty
        37: yes_or_no(pl.col("is_interest_only")),
        38: pl.when("is_interest_only").then(mmyyyy(pl.col("first_payment_month") + pl.col("interest_only_months"))),
        73: pl.when(is_insured).then(1),  # the borrower pays the insurance
        74: pl.lit("N"),  # servicing activity
        81: pl.lit("N"),  # relocation
        87: pl.lit("N"),  # high balance
        88: pl.when(is_adjustable).then(yes_or_no(pl.col("fixed_period_months") <= 60)),
        90: pl.when(is_adjustable).then("fixed_period_months"),
        91: pl.when(is_adjustable).then(12),  # months between rate resets
        103: pl.lit("N"),  # high-LTV refinance option
        111: pl.when(has_score).then("credit_score"),
        # Only the Exclusions are wide enough to hold the rest.
        114: yes_or_no(pl.col("is_low_documentation")),
        115: pl.lit("N"),  # non-standard underwriting
        116: pl.lit("N"),  # government insured
        117: pl.lit("N"),  # negative amortization
    }


def row_fields() -> Fields:
    month, event, is_open = pl.col("month"), pl.col("event"), ~HAS_ENDED
    is_masked = month - pl.col("first_month") < records.MASKED_UNTIL_AGE
    is_foreclosed = event.is_in([Event.THIRD_PARTY_SALE.value, Event.REO_SALE.value])
    assistance_plan = pl.when("is_in_forbearance").then(pl.lit("F")).otherwise(pl.lit("7"))
    # Costs and proceeds are both positive.
    return {
        3: mmyyyy(month),
        6: pl.when(is_open).then("seller"),  # as the servicer
        9: pl.when(is_open).then(records.rate_if_reported("current_rate_pct")),
        12: pl.when(HAS_ENDED | is_masked).then(0.0).otherwise("balance"),
        16: pl.when(is_open).then(AGE),
        17: pl.when(is_open).then(records.MONTHS_LEFT),
        18: pl.when(is_open).then(records.MONTHS_LEFT),
        19: pl.when(is_open).then(mmyyyy(records.MATURITY_MONTH)),
        40: pl.when(is_open).then(records.MONTHS_LATE_CODE).otherwise(pl.lit("XX")),
        42: pl.when(is_open).then(yes_or_no(records.IS_MODIFIED)),
        44: records.zero_balance_code(repurchase="06"),
        45: mmyyyy(pl.when(HAS_ENDED).then(month)),
        46: pl.when(HAS_ENDED).then("balance"),
        51: mmyyyy(pl.when(ENDED_IN_LOSS).then(records.LAST_PAID_MONTH)),
        52: mmyyyy(pl.when(is_foreclosed).then(month)),
        53: mmyyyy(pl.when(pl.col("sale_proceeds").is_not_null()).then(DISPOSITION_MONTH)),
        54: pl.col("legal_costs"),
        55: pl.col("maintenance_costs"),
        57: pl.col("other_costs"),
        58: pl.col("taxes_and_insurance"),
        59: pl.col("sale_proceeds"),
        60: pl.col("mi_proceeds"),
        62: pl.col("other_proceeds"),
        102: pl.when(month >= ASSISTANCE_PLAN_FROM_MONTH).then(assistance_plan),
    }
