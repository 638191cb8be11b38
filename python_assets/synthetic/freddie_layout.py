"""Freddie Mac's Single-Family Loan-Level Dataset as of Release 47: origination and performance records."""

import polars as pl

from python_assets.synthetic import records
from python_assets.synthetic.deliveries import Book
from python_assets.synthetic.events import Event
from python_assets.synthetic.losses import COSTS, ENDED_IN_LOSS, with_losses
from python_assets.synthetic.months import month_of, yyyymm
from python_assets.synthetic.records import AGE, HAS_ENDED, IS_MODIFIED, yes_or_no

ORIGINATION_WIDTH = 31
PERFORMANCE_WIDTH = 35
ESTIMATED_LTV_FROM_MONTH = month_of(2017, 4)
CHANNEL_DETAIL_FROM_MONTH = month_of(2008, 1)
IS_IN_BOOK = pl.col("book") == Book.FREDDIE


def origination_records(loans: pl.DataFrame) -> pl.DataFrame:
    has_channel_detail = (pl.col("channel") == "R") | (pl.col("origination_month") >= CHANNEL_DETAIL_FROM_MONTH)
    fields = {
        1: pl.when("is_credit_score_missing").then(9999).otherwise("credit_score"),
        2: yyyymm(pl.col("first_payment_month")),
        3: yes_or_no(pl.col("is_first_time_buyer")),
        4: yyyymm(records.MATURITY_MONTH),
        5: pl.col("msa"),
        6: pl.col("mi_pct"),
        7: pl.col("units"),
        8: records.OCCUPANCY_CODE,
        9: pl.col("cltv_pct"),
        10: pl.when("is_dti_missing").then(999).otherwise("dti_pct"),
        11: pl.col("amount").cast(pl.Int64),
        12: pl.col("ltv_pct"),
        13: records.rate_if_reported("rate_pct"),
        14: pl.when(has_channel_detail).then("channel").otherwise(pl.lit("T")),
        15: pl.lit("N"),  # prepayment penalty
        16: pl.lit("FRM"),
        17: pl.col("state"),
        18: pl.col("property_type"),
        19: pl.col("zip3"),
        20: pl.col("loan_id"),
        21: pl.col("purpose").replace_strict({"purchase": "P", "rate_term_refi": "N", "cash_out_refi": "C"}),
        22: pl.col("term_months"),
        23: pl.col("borrowers"),
        24: pl.col("seller"),
        25: pl.lit("N"),  # super conforming
        28: pl.lit("N"),  # relief refinance
        29: pl.lit("7"),  # valuation method: not available
        30: pl.lit("N"),  # interest-only
        31: pl.lit("9999"),  # VantageScore: not available
    }
    rows = loans.with_row_index("loan").filter(IS_IN_BOOK).select("loan")
    return records.lay_out(ORIGINATION_WIDTH, loans, fields, rows, {})


def performance_records(loans: pl.DataFrame, histories: pl.DataFrame, last_month: int) -> pl.DataFrame:
    month, balance, event = pl.col("month"), pl.col("balance"), pl.col("event")
    rows = with_losses(records.book_rows(loans, histories, IS_IN_BOOK), month, last_month)
    is_masked = (AGE <= records.MASKED_UNTIL_AGE) & ~IS_MODIFIED
    reported_balance = (
        pl.when(HAS_ENDED).then(0.0).when(is_masked).then((balance / 1000).round() * 1000).otherwise(balance)
    )
    expenses = pl.sum_horizontal(COSTS, ignore_nulls=False)
    recoveries = pl.col("sale_proceeds") + pl.col("mi_proceeds") + pl.col("other_proceeds")
    estimated_ltv = (100 * balance / pl.col("current_value")).round().cast(pl.Int64).clip(1, 998)
    # From Release 47 expenses and losses are positive, and recoveries negative.
    row_fields = {
        2: yyyymm(month),
        3: reported_balance,
        4: pl.when("is_reo").then(pl.lit("RA")).otherwise(records.MONTHS_LATE_CODE),
        5: pl.when(IS_MODIFIED).then(month - pl.col("modification_month")).otherwise(AGE),
        6: records.MONTHS_LEFT,
        7: pl.when(event == Event.REPURCHASE).then(yyyymm(month)),
        8: pl.when(event == Event.MODIFY).then(pl.lit("Y")).when(IS_MODIFIED).then(pl.lit("P")),
        9: records.zero_balance_code(repurchase="96"),
        10: pl.when(HAS_ENDED).then(yyyymm(month)),
        11: records.rate_if_reported("current_rate_pct"),
        13: pl.when(ENDED_IN_LOSS).then(yyyymm(records.LAST_PAID_MONTH)),
        14: pl.when(pl.col("mi_proceeds") == 0).then(0.0).otherwise(-pl.col("mi_proceeds")),
        15: -pl.col("sale_proceeds"),
        16: -pl.col("other_proceeds"),
        17: expenses,
        18: pl.col("legal_costs"),
        19: pl.col("maintenance_costs"),
        20: pl.col("taxes_and_insurance"),
        21: pl.col("other_costs"),
        22: balance.round(2) + pl.col("accrued_interest") + expenses - recoveries,
        26: pl.when((month >= ESTIMATED_LTV_FROM_MONTH) & ~HAS_ENDED).then(estimated_ltv).otherwise(999),
        27: pl.when(HAS_ENDED).then(balance.round(2)),
        28: pl.col("accrued_interest"),
        30: pl.when("is_in_forbearance").then(pl.lit("F")),
        32: reported_balance,
    }
    loan_fields = {
        1: pl.col("loan_id"),
        12: pl.lit("0.00"),  # non-interest-bearing balance
        33: pl.when(pl.col("mi_pct") > 0).then(pl.lit("N")).otherwise(pl.lit("7")),  # insurance cancelled
        34: pl.col("seller"),  # as the servicer
    }
    return records.lay_out(PERFORMANCE_WIDTH, loans, loan_fields, rows, row_fields)
