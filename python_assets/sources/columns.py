"""The lake's columns, and how each is read. Codes stay the agencies' own; dbt decodes them."""

from dataclasses import dataclass

import polars as pl

from python_assets.sources import values


@dataclass(frozen=True)
class Kind:
    dtype: type[pl.DataType]
    parser: values.Parser
    # Amounts are mostly distinct, so they are cast in bulk, and only the failures go to the parser.
    is_cast_first: bool = False

    def parse(self, text: str) -> values.Value:
        cleaned = values.cleaned(text)
        return None if cleaned is None else self.parser(cleaned)


KINDS = {
    "name": Kind(pl.String, values.name),
    "empty": Kind(pl.String, values.empty),
    "code": Kind(pl.String, values.code),
    "letter": Kind(pl.String, values.letter),
    "flag": Kind(pl.Boolean, values.flag),
    "state": Kind(pl.String, values.state),
    "loan_id": Kind(pl.String, values.fannie_loan_id),
    "freddie_loan_id": Kind(pl.String, values.freddie_loan_id),
    "month": Kind(pl.Date, values.month),
    "packed_month": Kind(pl.Date, values.packed_month),
    "money": Kind(pl.Float64, values.money, is_cast_first=True),
    "proceeds": Kind(pl.Float64, values.proceeds, is_cast_first=True),
    "amount": Kind(pl.Float64, values.bounded(1_000, 100_000_000, missing=(0,), read=values.money)),
    "note_rate": Kind(pl.Float64, values.bounded(0.25, 30, missing=(0,))),
    "current_rate": Kind(pl.Float64, values.bounded(0, 99)),
    "ltv": Kind(pl.Float64, values.bounded(1, 998, missing=(0, 999))),
    "dti": Kind(pl.Float64, values.bounded(1, 100, missing=(0, 999))),
    "insurance": Kind(pl.Float64, values.bounded(0, 100, missing=(999,))),
    "score": Kind(pl.Int16, values.whole(300, 850, missing=(0, 999, 9999))),
    "term": Kind(pl.Int16, values.whole(1, 720, missing=(0, 999))),
    "count": Kind(pl.Int16, values.whole(1, 98, missing=(0, 99))),
    "integer": Kind(pl.Int16, values.whole(-9999, 9999)),
    "msa": Kind(pl.String, values.digits(5)),
    "zip3": Kind(pl.String, values.digits(3)),
    "five_digit_zip": Kind(pl.String, values.five_digit_zip),
    "ending": Kind(pl.String, values.digits(2)),
    "delinquency": Kind(pl.Int16, values.delinquency),
}

ORIGINATION_COLUMNS = {
    "loan_id": "loan_id",
    "origination_month": "month",
    "first_payment_month": "month",
    "maturity_month": "month",
    "amount": "amount",
    "interest_rate_pct": "note_rate",
    "term_months": "term",
    "ltv_pct": "ltv",
    "cltv_pct": "ltv",
    "dti_pct": "dti",
    "credit_score": "score",
    "co_borrower_credit_score": "score",
    "classic_fico_score": "score",
    "vantage_score": "score",
    "mortgage_insurance_pct": "insurance",
    "mortgage_insurance_code": "code",
    "borrower_count": "count",
    "unit_count": "count",
    "purpose_code": "code",
    "occupancy_code": "code",
    "property_type_code": "code",
    "channel_code": "code",
    "rate_type_code": "code",
    "program_code": "code",
    "valuation_code": "code",
    "state": "state",
    "msa": "msa",
    "zip3": "zip3",
    "seller_name": "name",
    "pre_harp_loan_id": "loan_id",
    "initial_fixed_months": "integer",
    "is_first_time_buyer": "flag",
    "has_prepayment_penalty": "flag",
    "is_interest_only": "flag",
    "is_balloon": "flag",
    "is_high_balance": "flag",
    "is_relief_refinance": "flag",
    "is_high_ltv_refinance": "flag",
    "is_relocation": "flag",
    "has_non_standard_documentation": "flag",
    "has_non_standard_underwriting": "flag",
    "is_government_insured": "flag",
    "has_negative_amortization": "flag",
}

# One sign convention: a cost or loss is positive when money was lost, proceeds when money came in.
COST_COLUMNS = (
    "total_costs",
    "legal_costs",
    "maintenance_costs",
    "asset_recovery_costs",
    "tax_and_insurance_costs",
    "other_costs",
    "actual_loss",
)
PROCEEDS_COLUMNS = ("net_sale_proceeds", "insurance_proceeds", "make_whole_proceeds", "other_proceeds")

MONTHLY_COLUMNS = {
    "loan_id": "loan_id",
    "report_month": "month",
    "balance": "money",
    "non_interest_bearing_balance": "money",
    "current_rate_pct": "current_rate",
    "age_months": "integer",
    "months_delinquent": "delinquency",
    "modification_code": "letter",
    "assistance_code": "letter",
    "deferral_code": "letter",
    "ending_code": "ending",
    "ending_month": "month",
    "removal_balance": "money",
    "last_paid_month": "month",
    "foreclosure_month": "month",
    "disposition_month": "month",
    "accrued_interest": "money",
    "principal_forgiven": "money",
    "principal_written_off": "money",
    **dict.fromkeys(COST_COLUMNS, "money"),
    **dict.fromkeys(PROCEEDS_COLUMNS, "proceeds"),
    "reported_msa": "msa",
}

# Read only to tell layouts apart.
CHECKED_COLUMNS = {"reference_pool": "empty", "servicer_name": "name", "is_insurance_cancelled": "flag"}


def _schema(columns: dict[str, str], **more: type[pl.DataType]) -> pl.Schema:
    return pl.Schema({**{name: KINDS[kind].dtype for name, kind in columns.items()}, **more})


ORIGINATION_SCHEMA = _schema(ORIGINATION_COLUMNS, line_number=pl.Int64)
MONTHLY_SCHEMA = _schema(MONTHLY_COLUMNS, is_reo=pl.Boolean)
REJECTED_SCHEMA = _schema({}, line_number=pl.Int64, reason=pl.String, line=pl.String)
