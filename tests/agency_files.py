"""Made-up rows in the agencies' layouts, written from their format descriptions and not from the readers' tables.

The default is a $200,000, 6%, 30-year, owner-occupied purchase loan in California that is current. A Freddie Mac loan
first pays in the last month of the quarter in its id, a Fannie Mae loan in March 2007. A field named `..._month` takes
"2007-03". Every other value is written as given, so codes and signs must be those of the release; None is empty.
"""

import re
from pathlib import Path

_FREDDIE_FIRST_24 = """
    credit_score first_payment_month is_first_time_buyer maturity_month msa mortgage_insurance_pct unit_count
    occupancy_code cltv_pct dti_pct amount ltv_pct interest_rate_pct channel_code has_prepayment_penalty rate_type_code
    state property_type_code zip3 loan_id purpose_code term_months borrower_count seller_name
"""
_FREDDIE_PROGRAMS = "is_high_balance pre_harp_loan_id program_code is_relief_refinance valuation_code is_interest_only"
FREDDIE_ORIGINATION_TO_R46 = f"{_FREDDIE_FIRST_24} servicer_name {_FREDDIE_PROGRAMS} is_insurance_cancelled".split()
FREDDIE_ORIGINATION_R47 = f"{_FREDDIE_FIRST_24} {_FREDDIE_PROGRAMS} vantage_score".split()


def _names(text):
    return text.split()


FREDDIE_PERFORMANCE = _names("""
    loan_id report_month balance months_delinquent age_months months_left defect_month modification_code ending_code
    ending_month current_rate_pct non_interest_bearing_balance last_paid_month insurance_proceeds net_sale_proceeds
    other_proceeds total_costs legal_costs maintenance_costs tax_and_insurance_costs other_costs actual_loss
    cumulative_modification_cost is_step_modification deferral_code estimated_ltv_pct removal_balance accrued_interest
    is_disaster assistance_code modification_cost interest_bearing_balance is_insurance_cancelled servicer_name
    cramdown_costs
""")
# The first release of each width.
FREDDIE_ORIGINATION_WIDTHS = {1: 25, 14: 26, 17: 27, 26: 30, 27: 31, 35: 32, 47: 31}
FREDDIE_PERFORMANCE_WIDTHS = {1: 11, 8: 17, 13: 22, 15: 23, 19: 24, 20: 25, 21: 26, 24: 28, 25: 30, 28: 31, 29: 32}
FREDDIE_PERFORMANCE_WIDTHS[47] = 35

FANNIE_ACQUISITION = _names("""
    loan_id channel_code seller_name interest_rate_pct amount term_months origination_month first_payment_month ltv_pct
    cltv_pct borrower_count dti_pct credit_score is_first_time_buyer purpose_code property_type_code unit_count
    occupancy_code state zip3 mortgage_insurance_pct rate_type_code co_borrower_credit_score mortgage_insurance_code
    is_relocation
""")
FANNIE_PERFORMANCE = _names("""
    loan_id report_month servicer_name current_rate_pct balance age_months months_left adjusted_months_left
    maturity_month msa months_delinquent modification_code ending_code ending_month last_paid_month foreclosure_month
    disposition_month legal_costs maintenance_costs asset_recovery_costs other_costs tax_and_insurance_costs
    net_sale_proceeds insurance_proceeds make_whole_proceeds other_proceeds non_interest_bearing_balance
    principal_forgiven is_made_whole principal_written_off is_servicing_changed
""")
# Ten fields a line; a dash is a field that these builders leave empty.
FANNIE_ONE_FILE = _names("""
    reference_pool loan_id report_month channel_code seller_name servicer_name - interest_rate_pct current_rate_pct
        amount
    - balance term_months origination_month first_payment_month age_months months_left adjusted_months_left
        maturity_month ltv_pct
    cltv_pct borrower_count dti_pct credit_score co_borrower_credit_score is_first_time_buyer purpose_code
        property_type_code unit_count occupancy_code
    state msa zip3 mortgage_insurance_pct rate_type_code has_prepayment_penalty is_interest_only - - months_delinquent
    payment_history modification_code - ending_code ending_month removal_balance - - principal_paid -
    last_paid_month foreclosure_month disposition_month legal_costs maintenance_costs asset_recovery_costs other_costs
        tax_and_insurance_costs net_sale_proceeds insurance_proceeds
    make_whole_proceeds other_proceeds non_interest_bearing_balance principal_forgiven - - - - - -
    - - mortgage_insurance_code is_servicing_changed - - - - program_code principal_written_off
    is_relocation - - - - valuation_code is_high_balance - - initial_fixed_months
    - - - - - - - - - is_balloon
    - assistance_code is_high_ltv_refinance - is_made_whole deferral_code deferral_count deferred_amount
        is_deferral_modification interest_bearing_balance
    classic_fico_score - - vantage_score
""")

_LOAN = {
    **{"amount": 200_000, "interest_rate_pct": "6.000", "term_months": 360, "ltv_pct": 75, "cltv_pct": 75},
    **{"credit_score": 740, "dti_pct": 35, "borrower_count": 2, "unit_count": 1, "is_first_time_buyer": "N"},
    **{"purpose_code": "P", "occupancy_code": "P", "property_type_code": "SF", "channel_code": "R"},
    **{"state": "CA", "msa": "40140", "zip3": "925", "rate_type_code": "FRM", "seller_name": "EXAMPLE BANK"},
    **{"has_prepayment_penalty": "N", "is_interest_only": "N", "servicer_name": "EXAMPLE SERVICING"},
}
_MONTH = {"balance": "200000.00", "current_rate_pct": "6.000"}
_FANNIE = {"origination_month": "2007-01", "first_payment_month": "2007-03", "maturity_month": "2037-02"}
_FANNIE |= {"is_relocation": "N", "modification_code": "N"}


def freddie_origination(loan_id, *, release=47, **fields):
    first_payment = fields.get("first_payment_month") or _first_payment_by_id(loan_id)
    defaults = _LOAN | {"loan_id": loan_id, "first_payment_month": _first_payment_by_id(loan_id)}
    if _is_month(first_payment) and isinstance(term := fields.get("term_months", 360), int):
        defaults["maturity_month"] = add_months(first_payment, term - 1)
    if release >= 47:
        names = FREDDIE_ORIGINATION_R47
        defaults |= {"mortgage_insurance_pct": 0, "is_high_balance": "N", "is_relief_refinance": "N"}
        defaults |= {"valuation_code": 7, "vantage_score": 9999}
    else:
        names = FREDDIE_ORIGINATION_TO_R46
        defaults |= {"mortgage_insurance_pct": "000", "zip3": "92500", "borrower_count": "02"}
        defaults |= {"program_code": 9, "valuation_code": 9, "is_insurance_cancelled": 7}
    return _row(names[: _width(FREDDIE_ORIGINATION_WIDTHS, release)], defaults, fields, "{year}{month}")


def freddie_month(loan_id, month, *, release=47, **fields):
    defaults = _LOAN | _monthly_defaults(loan_id, month, _first_payment_by_id(loan_id))
    defaults |= {"months_delinquent": "00" if release >= 47 else "0", "non_interest_bearing_balance": "0.00"}
    defaults |= {"estimated_ltv_pct": 999, "is_insurance_cancelled": 7}
    defaults["interest_bearing_balance"] = fields.get("balance", defaults["balance"])
    return _row(FREDDIE_PERFORMANCE[: _width(FREDDIE_PERFORMANCE_WIDTHS, release)], defaults, fields, "{year}{month}")


def fannie_acquisition(loan_id, **fields):
    return _row(FANNIE_ACQUISITION, _LOAN | _FANNIE | {"loan_id": loan_id}, fields, "{month}/{year}")


def fannie_performance(loan_id, month, **fields):
    defaults = _LOAN | _FANNIE | _monthly_defaults(loan_id, month, "2007-03") | {"months_delinquent": "0"}
    row = _row(FANNIE_PERFORMANCE, defaults, fields, "{month}/{year}")
    for position in (2, 15, 16, 17):
        row[position - 1] = re.sub(r"^(\d\d)/(\d{4})$", r"\1/01/\2", row[position - 1])
    return row


def fannie_one_file(loan_id, month, *, width=113, exclusions=None, **fields):
    """`exclusions` is four letters, such as "YNNN": documentation, underwriting, government, negative amortisation."""
    first_payment = fields.get("first_payment_month") or "2007-03"
    defaults = _LOAN | _FANNIE | _monthly_defaults(loan_id, month, first_payment) | {"months_delinquent": "00"}
    defaults |= {"amount": "200000.00", "is_high_balance": "N", "is_high_ltv_refinance": "N"}
    defaults |= {"program_code": 7, "assistance_code": 7, "deferral_code": 7}
    names = (FANNIE_ONE_FILE + ["-"] * width)[:width]
    return _row(names, defaults, fields, "{month}{year}") + list(exclusions or "")


def write_rows(path, rows, delimiter="|"):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(rows_as_bytes(rows, delimiter))
    return path


def rows_as_bytes(rows, delimiter="|"):
    def quoted(field):
        return f'"{field}"' if delimiter in field else field

    return "".join(delimiter.join(map(quoted, row)) + "\n" for row in rows).encode()


def add_months(month, count):
    year, index = divmod(_month_number(month) + count, 12)
    return f"{year}-{index + 1:02}"


def _month_number(month):
    return int(month[:4]) * 12 + int(month[5:]) - 1


def _is_month(value):
    return isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d", value) is not None


def _first_payment_by_id(loan_id):
    found = re.search(r"(\d\d)Q([1-4])", loan_id)
    if not found:
        return "2007-03"
    return f"{'19' if found[1] == '99' else '20'}{found[1]}-{3 * int(found[2]):02}"


def _monthly_defaults(loan_id, month, first_payment):
    age = (
        _month_number(month) - _month_number(first_payment) + 1 if _is_month(month) and _is_month(first_payment) else 0
    )
    return _MONTH | {"loan_id": loan_id, "report_month": month, "age_months": age, "months_left": 360 - age}


def _width(widths, release):
    return widths[max(first for first in widths if first <= release)]


def _row(names, defaults, fields, month_format):
    if unknown := set(fields) - set(names):
        raise TypeError(f"this layout has no field {', '.join(sorted(unknown))}")
    values = defaults | fields

    def text(name):
        value = values.get(name)
        if name.endswith("_month") and _is_month(value):
            return month_format.format(year=value[:4], month=value[5:])
        return "" if value is None else str(value)

    return [text(name) for name in names]
