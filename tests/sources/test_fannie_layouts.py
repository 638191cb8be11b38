from datetime import date

import pytest

from python_assets.sources import loading
from tests.agency_files import (
    FANNIE_ACQUISITION,
    FANNIE_PERFORMANCE,
    add_months,
    fannie_acquisition,
    fannie_one_file,
    fannie_performance,
)
from tests.sources.made_files import fannie_id

LOAN = fannie_id(23)

# Each field as written and as stored. No two numbers are alike, so a field read from its neighbour's place shows.
ACQUISITION = {
    "channel_code": ("B", "B"),
    "seller_name": ("EXAMPLE BANK, N.A.", "EXAMPLE BANK, N.A."),
    "interest_rate_pct": ("6.375", 6.375),
    "amount": (187000, 187_000),
    "term_months": (240, 240),
    "origination_month": ("2006-11", date(2006, 11, 1)),
    "first_payment_month": ("2007-01", date(2007, 1, 1)),
    "ltv_pct": (90, 90),
    "cltv_pct": (95, 95),
    "borrower_count": (2, 2),
    "dti_pct": (41, 41),
    "credit_score": (701, 701),
    "is_first_time_buyer": ("Y", True),
    "purpose_code": ("C", "C"),
    "property_type_code": ("CO", "CO"),
    "unit_count": (3, 3),
    "occupancy_code": ("S", "S"),
    "state": ("NJ", "NJ"),
    "zip3": ("085", "085"),
    "mortgage_insurance_pct": (25, 25),
    "rate_type_code": ("FRM", "FRM"),
    "co_borrower_credit_score": (655, 655),
    "mortgage_insurance_code": (1, "1"),
    "is_relocation": ("N", False),
}
ONE_FILE_ONLY = {
    "msa": (45940, "45940"),
    "has_prepayment_penalty": ("N", False),
    "is_interest_only": ("Y", True),
    "program_code": ("H", "H"),
    "valuation_code": ("A", "A"),
    "is_high_balance": ("Y", True),
    "initial_fixed_months": (60, 60),
    "is_balloon": ("N", False),
    "is_high_ltv_refinance": ("Y", True),
}
AMOUNTS = {"legal_costs": 4000, "maintenance_costs": 3000, "asset_recovery_costs": 500, "other_costs": -100}
AMOUNTS |= {"tax_and_insurance_costs": 2100, "net_sale_proceeds": 110_000.25, "insurance_proceeds": 20_000}
AMOUNTS |= {"make_whole_proceeds": 900, "other_proceeds": 700, "non_interest_bearing_balance": 5000}
AMOUNTS |= {"principal_forgiven": 1500, "principal_written_off": 1600, "balance": 180_123.45}
MONTH = {
    **{name: (amount, amount) for name, amount in AMOUNTS.items()},
    "current_rate_pct": ("4.125", 4.125),
    "age_months": (31, 31),
    "months_delinquent": (14, 14),
    "modification_code": ("Y", "Y"),
    "ending_code": ("09", "09"),
    "ending_month": ("2009-10", date(2009, 10, 1)),
    "last_paid_month": ("2008-07", date(2008, 7, 1)),
    "foreclosure_month": ("2009-08", date(2009, 8, 1)),
    "disposition_month": ("2010-02", date(2010, 2, 1)),
}
MONTH_KEYS = {"loan_id": LOAN, "report_month": date(2009, 9, 1), "is_reo": False}


def written(fields):
    return {name: text for name, (text, _) in fields.items()}


def stored(fields):
    return {name: value for name, (_, value) in fields.items()}


def filled(table):
    (row,) = table.to_dicts()
    return {name: value for name, value in row.items() if value is not None}


@pytest.mark.parametrize("width", [23, 24, 25])
def test_acquisition_fields_of_every_generation(read, width):
    reading = read([fannie_acquisition(LOAN, **written(ACQUISITION))[:width]])

    expected = {name: value for name, value in stored(ACQUISITION).items() if name in FANNIE_ACQUISITION[:width]}
    assert filled(reading.table("originations")) == expected | {"loan_id": LOAN, "line_number": 1}
    assert (reading.file["source"], reading.file["dataset"], reading.warnings) == ("fannie", "primary", [])


@pytest.mark.parametrize("width", [28, 29, 30, 31])
def test_performance_fields_of_every_generation(read, width):
    reading = read([fannie_performance(LOAN, "2009-09", msa=45940, **written(MONTH))[:width]])

    expected = {name: value for name, value in stored(MONTH).items() if name in FANNIE_PERFORMANCE[:width]}
    assert filled(reading.table("months")) == expected | MONTH_KEYS | {"reported_msa": "45940"}


def test_the_repurchase_date_of_june_2015_is_not_taken_for_the_last_paid_month(read):
    reading = read([[*fannie_performance(LOAN, "2009-09", ending_code="06")[:14], "09/01/2009"]])

    assert reading.table("months").select("ending_code", "last_paid_month").rows() == [("06", None)]


@pytest.mark.parametrize("exclusions", [None, "YNNY", "NYNY"])
@pytest.mark.parametrize("width", [108, 110, 113, 114])
def test_one_file_fields_of_every_generation(read, width, exclusions):
    static = ACQUISITION | ONE_FILE_ONLY
    static |= {"classic_fico_score": (699, 699)} if width >= 113 else {}
    static |= {"vantage_score": (688, 688)} if width >= 114 else {}
    monthly = MONTH | {"removal_balance": (179_000.1,) * 2, "assistance_code": ("F", "F"), "deferral_code": ("C", "C")}

    reading = read([fannie_one_file(LOAN, "2009-09", width=width, exclusions=exclusions, **written(static | monthly))])

    flags = ("has_non_standard_documentation", "has_non_standard_underwriting", "is_government_insured")
    expected = stored(static) | {"loan_id": LOAN, "line_number": 1}
    if exclusions:
        expected |= dict(zip((*flags, "has_negative_amortization"), (flag == "Y" for flag in exclusions), strict=True))
    assert filled(reading.table("originations")) == expected
    assert filled(reading.table("months")) == stored(monthly) | MONTH_KEYS
    assert (reading.file["dataset"], reading.warnings) == ("exclusions" if exclusions else "primary", [])


@pytest.mark.parametrize("rows_at_once", [1_000_000, 4])
def test_each_static_field_comes_from_the_earliest_month_that_has_it(read, monkeypatch, rows_at_once):
    monkeypatch.setattr(loading, "ORIGINATION_ROWS_AT_ONCE", rows_at_once)
    months = {
        "2026-03": {"credit_score": None, "classic_fico_score": 690, "msa": 35614},
        "2007-04": {"credit_score": 701, "msa": 35084},
        "2007-03": {"credit_score": None, "msa": 35620},
    }
    loan_ids = [fannie_id(number) for number in range(5)]

    reading = read([fannie_one_file(loan, month, **fields) for month, fields in months.items() for loan in loan_ids])

    loans = reading.table("originations").select("loan_id", "credit_score", "classic_fico_score", "msa")
    assert sorted(loans.rows()) == [(loan, 701, 690, "35620") for loan in loan_ids]
    assert reading.table("months").height == 15


def test_one_bad_score_does_not_cost_every_loan_its_score(read):
    scores = ["7OO", 710, 720, 730]

    reading = read([fannie_one_file(fannie_id(n), "2026-04", classic_fico_score=s) for n, s in enumerate(scores)])

    assert reading.table("originations")["classic_fico_score"].to_list() == [710, 720, 730]
    assert reading.counts == (4, 3, 1)


def test_masked_balances_removal_rows_and_no_metro_area(read):
    first = {"balance": "0.00", "age_months": -1, "msa": "00000"}
    removal = {"balance": "0.00", "current_rate_pct": None, "age_months": None, "months_delinquent": "XX"}
    removal |= {"msa": "00000", "ending_code": "01", "removal_balance": "150000.00"}

    reading = read([fannie_one_file(LOAN, "2007-01", **first), fannie_one_file(LOAN, "2009-01", **removal)])

    months = reading.table("months").select("age_months", "months_delinquent", "ending_code", "removal_balance")
    assert months.rows() == [(-1, 0, None, None), (None, None, "01", 150_000)]
    assert reading.table("originations")["msa"].to_list() == [None]


def test_the_conventions_of_the_rapids_copies(read):
    rows = [
        fannie_performance(LOAN, "2008-01", months_delinquent="-2", ending_code="1.0", msa="0.0", balance="NULL"),
        fannie_performance(LOAN, "2008-02", months_delinquent="-1", ending_code="9.0", msa="38060.0", balance=""),
        fannie_performance(LOAN, "2008-03", months_delinquent="X", ending_code="NULL", msa="00000", balance="0"),
    ]

    months = read(rows).table("months").select("months_delinquent", "is_reo", "ending_code", "reported_msa", "balance")

    assert months.rows() == [
        (None, False, "01", None, None),
        (None, False, "09", "38060", None),
        (None, False, None, None, 0),
    ]


def test_a_loan_id_gets_back_the_zeros_that_a_spreadsheet_dropped(read):
    rows = [
        fannie_one_file(loan_id, add_months("2020-01", n)) for n, loan_id in enumerate(["000097473125", "97473125"])
    ]

    assert read(rows).table("originations")["loan_id"].to_list() == ["000097473125"]


HARP = {"dti_pct": None, "purpose_code": "R", "ltv_pct": 118, "origination_month": "2012-05"}


@pytest.mark.parametrize(
    ("name", "fields", "dataset"),
    [
        ("loans.txt", HARP, "harp"),
        ("loans.txt", HARP | {"origination_month": "2007-01"}, "primary"),
        ("loans.txt", HARP | {"dti_pct": 40}, "primary"),
        ("HARPLPPub.csv", {}, "harp"),
        ("Acquisition_HARP.txt", {}, "harp"),
    ],
)
def test_harp_is_known_by_its_loans_or_its_name(read, name, fields, dataset):
    loans = [fannie_acquisition(str(int(LOAN) + number), **fields) for number in range(20)]
    assert read({name: loans}).file["dataset"] == dataset


def test_a_few_loans_that_look_like_harp_do_not_make_a_harp_file(read):
    assert read([fannie_acquisition(LOAN, **HARP)]).file["dataset"] == "primary"
