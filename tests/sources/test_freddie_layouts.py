from datetime import date

import pytest

from tests.agency_files import FREDDIE_ORIGINATION_TO_R46, FREDDIE_PERFORMANCE, freddie_month, freddie_origination
from tests.sources.made_files import freddie_history, freddie_id, freddie_loans

LOAN = freddie_id(23)

# Each field as written and as stored. No two numbers are alike, so a field read from its neighbour's place shows.
ORIGINATION = {
    "credit_score": (701, 701),
    "first_payment_month": ("2007-04", date(2007, 4, 1)),
    "is_first_time_buyer": ("Y", True),
    "maturity_month": ("2027-03", date(2027, 3, 1)),
    "msa": (38060, "38060"),
    "mortgage_insurance_pct": (25, 25),
    "unit_count": (3, 3),
    "occupancy_code": ("I", "I"),
    "cltv_pct": (95, 95),
    "dti_pct": (41, 41),
    "amount": (187000, 187_000),
    "ltv_pct": (90, 90),
    "interest_rate_pct": ("6.375", 6.375),
    "channel_code": ("T", "T"),
    "has_prepayment_penalty": ("N", False),
    "rate_type_code": ("FRM", "FRM"),
    "state": ("AZ", "AZ"),
    "property_type_code": ("PU", "PU"),
    "purpose_code": ("C", "C"),
    "term_months": (240, 240),
    "borrower_count": ("01", 1),
    "seller_name": ("Other sellers", "Other sellers"),
    "is_high_balance": ("Y", True),
    "pre_harp_loan_id": ("F05Q20000007", "F05Q20000007"),
    "program_code": ("H", "H"),
    "is_relief_refinance": ("Y", True),
    "valuation_code": (2, "2"),
    "is_interest_only": ("N", False),
}
LOSSES = {"total_costs": 9000, "legal_costs": 4000, "maintenance_costs": 3000, "tax_and_insurance_costs": 2100}
LOSSES |= {"other_costs": -100, "actual_loss": 61_000.5}
PROCEEDS = {"insurance_proceeds": 20_000, "net_sale_proceeds": 110_000.25, "other_proceeds": 700}
MONTH = {
    "balance": ("180123.45", 180_123.45),
    "months_delinquent": (14, 14),
    "age_months": (31, 31),
    "modification_code": ("P", "P"),
    "ending_code": ("03", "03"),
    "ending_month": ("2009-10", date(2009, 10, 1)),
    "current_rate_pct": ("4.125", 4.125),
    "non_interest_bearing_balance": ("5000.00", 5000),
    "last_paid_month": ("2008-07", date(2008, 7, 1)),
    "deferral_code": ("C", "C"),
    "removal_balance": ("179000.10", 179_000.1),
    "accrued_interest": ("12000.75", 12_000.75),
    "assistance_code": ("F", "F"),
}


@pytest.mark.parametrize(("release", "width"), [(8, 25), (14, 26), (17, 27), (26, 30), (27, 31), (35, 32), (47, 31)])
def test_origination_fields_of_every_generation(read, release, width):
    present = [name for name in ORIGINATION if release == 47 or name in FREDDIE_ORIGINATION_TO_R46[:width]]
    written = {name: ORIGINATION[name][0] for name in present}
    written |= {"zip3": "085", "vantage_score": 688} if release == 47 else {"zip3": "08500"}

    reading = read([freddie_origination(LOAN, release=release, **written)])

    (loan,) = reading.table("originations").to_dicts()
    expected = {name: ORIGINATION[name][1] for name in present} | {"loan_id": LOAN, "zip3": "085", "line_number": 1}
    expected |= {"vantage_score": 688} if release == 47 else {}
    assert {name: value for name, value in loan.items() if value is not None} == expected
    assert reading.file["layout"].endswith(f"{width} fields")
    assert (reading.file["source"], reading.warnings) == ("freddie", [])


@pytest.mark.parametrize(
    ("release", "width"),
    {1: 11, 8: 17, 13: 22, 15: 23, 19: 24, 20: 25, 21: 26, 24: 28, 25: 30, 28: 31, 29: 32, 47: 35}.items(),
)
def test_monthly_fields_of_every_generation_with_costs_and_proceeds_positive(read, release, width):
    loss_sign = 1 if release >= 47 else -1
    fields = MONTH | {name: (loss_sign * amount, amount) for name, amount in LOSSES.items()}
    fields |= {name: (-loss_sign * amount, amount) for name, amount in PROCEEDS.items()}
    present = [name for name in fields if name in FREDDIE_PERFORMANCE[:width]]

    reading = read([freddie_month(LOAN, "2009-09", release=release, **{name: fields[name][0] for name in present})])

    (month,) = reading.table("months").to_dicts()
    expected = {name: fields[name][1] for name in present}
    expected |= {"loan_id": LOAN, "report_month": date(2009, 9, 1), "is_reo": False}
    assert {name: value for name, value in month.items() if value is not None} == expected
    assert reading.file["layout"].endswith(f"{width} fields")
    assert (reading.file["last_month"], reading.warnings) == ("2009-09-01", [])


@pytest.mark.parametrize(
    ("release", "field", "written"),
    [
        *((40, field, 999) for field in ("mortgage_insurance_pct", "ltv_pct", "cltv_pct", "dti_pct")),
        *((40, field, 99) for field in ("unit_count", "borrower_count")),
        *((40, "zip3", written) for written in ("00", "     ")),
        *((40, "interest_rate_pct", written) for written in (".", "0")),
        *((15, field, "   ") for field in ("credit_score", "dti_pct", "ltv_pct", "is_first_time_buyer")),
        (40, "credit_score", 9999),
        (40, "is_first_time_buyer", 9),
        (40, "state", ""),
        (40, "msa", ""),
        (47, "zip3", "000"),
        (47, "vantage_score", 9999),
    ],
)
def test_a_missing_value_is_empty_and_its_loan_is_kept(read, release, field, written):
    reading = read([freddie_origination(LOAN, release=release, **{field: written})])

    assert reading.table("originations").select("loan_id", field).rows() == [(LOAN, None)]


def test_delinquency_statuses(read):
    expected = {"0": (0, False), "03": (3, False), "99": (99, False), "137": (137, False)}
    expected |= {"R": (None, True), "RA": (None, True), "XX": (None, False), "   ": (None, False)}

    reading = read([freddie_month(LOAN, "2009-01", months_delinquent=status) for status in expected])

    assert reading.table("months").select("months_delinquent", "is_reo").rows() == list(expected.values())


def test_unknown_and_covered_proceeds_are_not_zero(read):
    rows = [freddie_month(LOAN, "2009-01", release=20, net_sale_proceeds=written) for written in ("U", "C", "0")]

    assert read(rows).table("months")["net_sale_proceeds"].to_list() == [None, None, 0]


def test_odd_ids_and_dates_of_real_files_are_kept(read):
    loan_ids = ["F199Q1159323", "A07Q10000023", "F06Q40000001"]
    loans = [freddie_origination(loan_id, release=20, first_payment_month="2012-12") for loan_id in loan_ids]
    ended_later = [freddie_month(LOAN, "2009-01", ending_code="01", ending_month="2009-03")]

    reading = read({"loans": loans, "months": ended_later})

    assert reading.table("originations")["loan_id"].to_list() == loan_ids
    assert reading.table("months")["ending_month"].to_list() == [date(2009, 3, 1)]


def release_47_loss():
    return freddie_month(LOAN, "2012-01", ending_code="09", net_sale_proceeds=-90_000, total_costs=8000)


def test_release_47_without_its_empty_last_field_keeps_its_signs(read):
    reading = read([row[:34] for row in [*freddie_history(5), release_47_loss()]])

    assert reading.table("months").select("net_sale_proceeds", "total_costs").row(-1) == (90_000, 8000)


def test_one_bad_line_does_not_turn_release_47_into_an_earlier_release(read):
    reading = read([*freddie_history(1, is_insurance_cancelled="?"), *freddie_history(5), release_47_loss()])

    assert reading.table("months").select("net_sale_proceeds", "total_costs").row(-1) == (90_000, 8000)


def test_release_47_cut_to_an_earlier_width_is_refused_by_its_signs(refusal):
    assert "opposite sign" in refusal([row[:32] for row in [*freddie_history(5), release_47_loss()]])


def test_an_earlier_release_padded_to_35_fields_is_never_given_the_signs_of_release_47(refusal):
    loss = freddie_month(LOAN, "2012-01", release=40, net_sale_proceeds=90_000, total_costs=-8000)

    assert "opposite sign" in refusal([[*row, "", "", ""] for row in [*freddie_history(5, release=40), loss]])


def test_a_credit_among_the_costs_is_not_taken_for_reversed_signs(read):
    row = freddie_month(LOAN, "2012-01", release=40, net_sale_proceeds="U", total_costs=250)

    assert read([row]).table("months")["total_costs"].to_list() == [-250]


@pytest.mark.parametrize(
    ("name", "loans", "dataset"),
    [
        ("loans.txt", freddie_loans(8), "standard"),
        ("loans.txt", freddie_loans(8, rate_type_code="ARM"), "non_standard"),
        ("loans.txt", freddie_loans(8, is_interest_only="Y"), "non_standard"),
        ("historical_data_excl_2007Q1.txt", freddie_loans(8, release=30), "non_standard"),
        ("loans.txt", freddie_loans(8, release=17, pre_harp_loan_id="F105Q2000007"), "harp"),
        ("loans.txt", freddie_loans(7) + freddie_loans(1, "10Q1", pre_harp_loan_id="F05Q20000007"), "standard"),
        ("sample_orig_2007.txt", freddie_loans(8), "sample"),
    ],
)
def test_datasets_are_told_apart(read, name, loans, dataset):
    assert read({name: loans}).file["dataset"] == dataset


@pytest.mark.parametrize(("per_quarter", "dataset"), [(12_500, "sample"), (12_501, "standard")])
def test_a_renamed_sample_is_known_by_its_size_despite_an_id_of_another_quarter(read, per_quarter, dataset):
    loans = freddie_loans(per_quarter, "06Q1") + freddie_loans(1, "05Q4")

    assert read(loans).file["dataset"] == dataset
