"""The rules of a changed credit box, as SQL on marts.loans: true for a loan that one bars, NULL if unknown."""

from dataclasses import dataclass

# As reported. An imputed value is no ground to refuse a loan.
FACTORS = {
    "score": ("credit score", "if(is_credit_score_imputed, null, credit_score)"),
    "cltv": ("CLTV", "if(is_cltv_imputed, null, cltv_pct)"),
    "dti": ("DTI", "if(is_dti_imputed, null, dti_pct)"),
}
# A tape may say that a loan's amortization is non-standard, and not how.
_FEATURE = (
    "if(amortization = 'standard' or is_interest_only or has_negative_amortization or is_balloon, {} is true, null)"
)
PRODUCTS = {
    "risky": "is_risky_product",
    "adjustable": "rate_type = 'adjustable'",
    "interest-only": _FEATURE.format("is_interest_only"),
    "negative-amortization": _FEATURE.format("has_negative_amortization"),
    "balloon": _FEATURE.format("is_balloon"),
    "prepayment-penalty": "has_prepayment_penalty is true",
    "low-documentation": "if(is_documentation_imputed, null, documentation = 'low')",
    "40-year": "term_group = '40_year'",
    "cash-out": "if(is_refinance_type_imputed, null, purpose = 'cash_out_refi')",
    "investor": "if(is_occupancy_imputed, null, occupancy = 'investor')",
    "second-home": "if(is_occupancy_imputed, null, occupancy = 'second_home')",
}
GROUPINGS = {
    "quarter": "origination_quarter",
    "year": "year(origination_month)",
    "segment": "segment",
    "purpose": "purpose",
    "state": "state",
}


@dataclass(frozen=True)
class Rule:
    words: str
    bars: str


def floor(factor: str, lowest: float) -> Rule:
    name, value = FACTORS[factor]
    return Rule(f"{name} under {lowest:g}", f"{value} < {float(lowest)}")


def cap(factor: str, highest: float) -> Rule:
    name, value = FACTORS[factor]
    return Rule(f"{name} over {highest:g}", f"{value} > {float(highest)}")


def ban(product: str) -> Rule:
    return Rule(f"{product} loans", PRODUCTS[product])
