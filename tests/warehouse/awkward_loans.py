"""Loans of 2015 that each try one rule: an outcome, a filter, or coming in twice. None is of the cohort."""

import shutil

from tests.agency_files import (
    add_months,
    fannie_acquisition,
    fannie_one_file,
    fannie_performance,
    freddie_month,
    freddie_origination,
    write_rows,
)

FORBORNE = {"assistance_code": "F"}
# Monthly statuses up to 2021-12, the last row's fields; then 90 days late, 180 days late, loss, default.
OUTCOMES = {
    "F15Q10000001": (["00", "01", "02"], {}, (False, False, False, False)),
    "F15Q10000002": (["03", "05", "00"], {"ending_code": "01"}, (True, False, False, False)),
    "F15Q10000003": (["06", "00", "00"], {"ending_code": "01"}, (True, True, False, True)),
    "F15Q10000004": (["00", "01"], {"ending_code": "02"}, (False, False, True, True)),
    "F15Q10000005": (["00", "01"], {"ending_code": "03"}, (False, False, True, True)),
    "F15Q10000006": (["02", "RA"], {"ending_code": "09"}, (True, True, True, True)),
    "F15Q10000007": (["00", "00"], {"ending_code": "15"}, (False, False, True, True)),
    "F15Q10000008": (["04", "00"], {"ending_code": "16"}, (True, False, False, False)),
    "F15Q10000009": (["00", "00"], {"ending_code": "96"}, (False, False, False, False)),
    "F15Q10000010": (["05", "06"], FORBORNE, (True, True, False, True)),
    "F15Q10000011": (["06", "07"], FORBORNE, (True, True, False, True)),
    "F15Q10000012": (["00", "00"], {"ending_code": "44"}, (False, False, None, None)),
    "F15Q10000013": (["XX", "XX"], {}, (None, None, False, None)),
    "F15Q10000014": (["99", "99"], {}, (True, True, False, True)),
}
FILTERS = {
    "F15Q20000001": ({"ltv_pct": 25, "cltv_pct": 135, "state": "DC", "unit_count": 4}, set()),
    "F15Q20000002": ({"ltv_pct": 24}, {"ltv_too_low"}),
    "F15Q20000003": ({"cltv_pct": 136}, {"cltv_too_high"}),
    "F15Q20000004": ({"ltv_pct": 81, "cltv_pct": 160, "is_relief_refinance": "Y", "purpose_code": "N"}, set()),
    "F15Q20000005": ({"ltv_pct": 80, "cltv_pct": 160, "is_relief_refinance": "Y"}, {"cltv_too_high"}),
    "F15Q20000006": ({"state": "PR", "ltv_pct": 10}, {"outside_states", "ltv_too_low"}),
    "F15Q20000007": ({"amount": None}, {"amount_missing"}),
    "F15Q20000008": ({"ltv_pct": 999}, {"ltv_missing"}),
    "F15Q20000009": ({"interest_rate_pct": ".", "state": None}, {"interest_rate_missing", "state_missing"}),
    "F15Q20000010": ({"zip3": "000"}, {"zip_missing"}),
    "F15Q20000011": ({"term_months": None}, {"term_missing"}),
    "F15Q20000012": ({"rate_type_code": None}, {"rate_type_missing"}),
    "F15Q20000013": ({"property_type_code": "99"}, {"property_type_missing"}),
    "F15Q20000014": ({"occupancy_code": "9"}, {"occupancy_missing"}),
    "F15Q20000015": ({"unit_count": 5}, {"over_four_units"}),
    "F15Q20000016": ({"ltv_pct": 62, "cltv_pct": 999}, set()),
    "F15Q20000017": ({"first_payment_month": "2015-07"}, set()),
    "F15Q20000018": ({"first_payment_month": "2019-01"}, set()),
    "F15Q20000019": ({"first_payment_month": "2015-05"}, set()),
    "A15Q20000020": ({"rate_type_code": "ARM"}, set()),
}
OTHER_EXCLUSIONS = {
    "100000000003": {"origination_date_missing"},
    "100000000004": {"origination_date_missing"},
    "100000000005": {"government_insured"},
    "F115Q3000001": {"renumbered"},
}
BAD_LINE = "=1+1|[bold]not a loan"


def history(loan_id, last_month, statuses, release=47, **last_fields):
    months = [add_months(last_month, back) for back in range(1 - len(statuses), 1)]
    return [
        freddie_month(
            loan_id, month, release=release, months_delinquent=status, **(last_fields if month == last_month else {})
        )
        for month, status in zip(months, statuses, strict=True)
    ]


def write_awkward_loans(folder):
    _write_newer_release(folder / "new")
    _write_older_release(folder / "an older one")
    _write_fannie(folder / "fannie")
    write_rows(
        folder / "newer, without histories" / "orig.txt", [freddie_origination("F15Q30000006", credit_score=700)]
    )
    shutil.copy(folder / "new" / "orig.txt", folder / "new" / "orig (copy).txt")
    (folder / "guide.pdf").write_bytes(b"%PDF-1.7\n\x00\x01")


def _write_newer_release(folder):
    loans = [freddie_origination(loan_id) for loan_id in OUTCOMES]
    loans += [freddie_origination(loan_id, **fields) for loan_id, (fields, _) in FILTERS.items()]
    loans += [freddie_origination(f"F15Q3000000{number}", credit_score=700) for number in range(1, 6)]
    write_rows(folder / "orig.txt", [*loans, freddie_origination("F15Q30000005", credit_score=555), [BAD_LINE]])
    months = [
        row
        for loan_id, (statuses, last, _) in OUTCOMES.items()
        for row in history(loan_id, "2021-12", statuses, **last)
    ]
    # The newer release withdraws the first loan's default, and ends the second loan before its default.
    months += history("F15Q30000001", "2021-12", ["00"] * 30)
    months += history("F15Q30000002", "2019-10", ["00"] * 2, ending_code="01")
    months += history("F15Q30000003", "2021-12", ["00"] * 3)
    months += history("F15Q30000004", "2021-12", ["00"] * 3) * 2
    write_rows(folder / "perf.txt", months)
    write_rows(folder / "perf, first part.txt", history("F15Q30000003", "2021-10", ["06", "00", "00"]))


def _write_older_release(folder):
    ids = ["F15Q30000001", "F15Q30000002", "F15Q30000006", "F115Q3000001", "F115Q4000001"]
    write_rows(folder / "orig.txt", [freddie_origination(loan_id, release=30, credit_score=600) for loan_id in ids])
    months = history("F15Q30000001", "2019-12", ["5", "6"], release=30)
    months += history("F15Q30000002", "2019-12", ["0", "0", "0", "0", "5", "6"], release=30)
    months += history("F115Q4000001", "2019-12", ["0", "0"], release=30)
    write_rows(folder / "perf.txt", months)


def _write_fannie(folder):
    made = {"origination_month": "2015-03"}
    loans = [
        fannie_acquisition("100000000001", credit_score=760, co_borrower_credit_score=655, **made),
        fannie_acquisition("100000000002", credit_score=None, co_borrower_credit_score=710, **made),
        fannie_acquisition("100000000003", origination_month=None),
        fannie_acquisition("100000000004", origination_month="1989-12"),
    ]
    write_rows(folder / "acquisition.txt", loans)
    write_rows(folder / "performance.txt", [fannie_performance(loan[0], "2015-06", msa="38060") for loan in loans[:1]])
    write_rows(folder / "other.csv", [fannie_one_file("100000000005", "2015-06", exclusions="NNYN", **made)])
