"""Tables, rates and index against an independent calculation on single loans."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from tests.agency_files import fannie_one_file, write_rows
from tests.command import caveats, frame, rows, run
from tests.warehouse.small_market import BUCKETS, CELL, expected_results, made_market, write_market

# Loans of 2019Q1, each like the first but for one trait.
ODD_LOANS = {
    "900000000000": ({}, None),
    "900000000001": ({"rate_type_code": "ARM"}, "no default table"),
    "900000000002": ({"is_interest_only": "Y"}, "no default table"),
    "900000000003": ({"credit_score": None}, "no credit score"),
    "900000000004": ({"dti_pct": None}, "no DTI"),
    "900000000005": ({"purpose_code": "U"}, "purpose unknown"),
}


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    loans = made_market()
    write_market(loans, folder / "files")
    odd = [
        fannie_one_file(loan_id, "2019-03", origination_month="2019-01", **fields)
        for loan_id, (fields, _) in ODD_LOANS.items()
    ]
    write_rows(folder / "files" / "odd.csv", odd)
    (folder / "home").mkdir()
    # Low documentation is in the cohort, so it must not be borrowed.
    (folder / "home" / "settings.toml").write_text('[stressed_default]\nborrow_baseline_for = ["non_standard", "low"]')
    run("build", folder / "files", home=folder / "home")
    tables, scored = expected_results(loans)
    return SimpleNamespace(home=folder / "home", tables=tables, loans=scored.set_index("loan_id").sort_index())


@pytest.fixture(scope="module")
def built_loans(market):
    query = "from marts.loans where origination_quarter < '2019' order by loan_id"
    return frame(market.home, query).set_index("loan_id")


def test_values_on_each_edge_fall_in_the_papers_buckets(market, built_loans):
    columns = [*BUCKETS, "term_group", "occupancy", "purpose", "documentation"]
    assert built_loans[columns].to_dict() == market.loans[columns].to_dict()
    assert built_loans["origination_quarter"].to_dict() == market.loans["quarter"].to_dict()


def test_default_tables(market):
    query = "from marts.default_tables where rate_type = 'fixed' and amortization = 'standard'"
    built = frame(market.home, query).set_index(["purpose", *CELL]).sort_index()
    expected = market.tables.set_index(["purpose", *CELL]).sort_index()
    assert built["method"].to_dict() == expected["method"].to_dict()
    assert built["loan_count"].to_dict() == expected["loan_count"].to_dict()
    np.testing.assert_allclose(built["default_rate"], expected["default_rate"], rtol=1e-6)
    sized = built[built["loan_count"].between(99, 100)]
    assert dict(zip(sized["loan_count"], sized["method"], strict=True)) == {99: "logit_mean", 100: "observed"}
    assert set(built["method"]) == {"observed", "logit_mean", "logit_median"}


def test_tables_of_products_that_the_cohort_lacks_are_null(market):
    query = """select count(*), count(default_rate) from marts.default_tables
               where rate_type = 'adjustable' or amortization = 'non_standard'"""
    assert rows(market.home, query) == [(3 * 6 * 320, 0)]
    assert "amortization non_standard, rate_type adjustable" in caveats(market.home, "levels_absent")


def test_each_loans_rate(market, built_loans):
    np.testing.assert_allclose(built_loans["stressed_default_rate"], market.loans["rate"], rtol=1e-6)
    assert market.loans["uncapped_rate"].max() > 1


def test_a_loan_without_a_history_is_scored_and_has_no_outcome(market, built_loans):
    assert built_loans["has_performance"].to_dict() == market.loans["has_history"].to_dict()
    expected = market.loans["is_default"].where(market.loans["has_history"])
    np.testing.assert_array_equal(built_loans["is_default"].astype(float), expected)


def test_index_by_period_segment_and_purpose(market):
    loans = market.loans
    periods = pd.concat([loans.assign(period=loans["quarter"]), loans.assign(period=loans["quarter"].str[:4])])
    refinances = periods[periods["purpose"] != "purchase"]
    spread = pd.concat([periods, periods.assign(purpose="all"), refinances.assign(purpose="refi")])
    expected = spread.groupby(["period", "purpose"])["rate"].agg(["size", "mean"])
    for segment in ("enterprise", "all"):
        query = f"from marts.stressed_default_index where segment = '{segment}' and period < '2019'"
        built = frame(market.home, query).set_index(["period", "purpose"]).sort_index()
        assert built["loan_count"].to_dict() == expected["size"].to_dict()
        np.testing.assert_allclose(built["stressed_default_rate"], expected["mean"], rtol=1e-6)
        assert list(built["frequency"]) == ["year" if len(period) == 4 else "quarter" for period, _ in built.index]


def test_planted_effects_come_back(market):
    query = """
        select
            avg(coefficient) filter (level = 'investor'),
            avg(coefficient) filter (level = 'second_home'),
            -- The shortest term is the reference.
            -avg(coefficient) filter (level = '30_year')
        from marts.logit_coefficients where model = 'adjustment'
    """
    assert rows(market.home, query) == [pytest.approx((0.9, 0, -0.8), abs=0.2)]


def test_a_loan_that_cannot_be_scored_has_a_reason_and_stays_out_of_the_mean(market):
    built = frame(market.home, "from marts.loans where origination_quarter = '2019Q1'").set_index("loan_id")
    expected = {loan_id: reason or "" for loan_id, (_, reason) in ODD_LOANS.items()} | {"900000000002": ""}
    assert built["unscored_reason"].fillna("").to_dict() == expected
    plain_rate = built["stressed_default_rate"]["900000000000"]
    query = """select purpose, loan_count, unscored_loan_count, stressed_default_rate from marts.stressed_default_index
               where period = '2019Q1' and segment = 'all' order by purpose"""
    assert rows(market.home, query) == [
        ("all", 2, 4, pytest.approx(plain_rate)),
        ("purchase", 2, 3, pytest.approx(plain_rate)),
        ("refi", 0, 1, None),
    ]
    assert "4 loans" in caveats(market.home, "unscored")


def test_only_what_the_user_allows_and_the_cohort_lacks_is_borrowed(market):
    assert rows(market.home, "select loan_id from marts.loans where is_rate_borrowed") == [("900000000002",)]
    assert "1 loan." in caveats(market.home, "borrowed")


def test_coverage_counts_the_calibration_and_names_absent_quarters(market):
    cohort = market.loans[market.loans["is_cohort"] & market.loans["has_history"]]
    message = caveats(market.home, "calibration")
    assert f"{len(cohort):,} loans and {cohort['is_default'].sum():,} defaults" in message
    assert "too few" not in message
    assert caveats(market.home, "thin_levels") == caveats(market.home, "censored") == ""
    assert "too low" not in caveats(market.home, "follow_up")
    assert "2006Q2, 2006Q4 to 2007Q1, 2007Q3." in caveats(market.home, "cohort_quarters_absent")
