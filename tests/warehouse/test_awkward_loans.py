"""Outcomes, filters and duplicates, in a build that has no cohort."""

from datetime import date
from types import SimpleNamespace

import pytest

from tests.command import caveats, rows, run
from tests.warehouse.awkward_loans import BAD_LINE, FILTERS, OTHER_EXCLUSIONS, OUTCOMES, write_awkward_loans


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("awkward")
    write_awkward_loans(folder / "files")
    return SimpleNamespace(home=folder / "home", output=run("build", folder / "files", home=folder / "home"))


def value(built, column, loan_id, table="loans"):
    [(found,)] = rows(built.home, f"select {column} from marts.{table} where loan_id = '{loan_id}'")
    return found


def test_outcomes(built):
    query = """select loan_id, (was_90_days_late, was_180_days_late, ended_in_loss, is_default)
               from marts.loan_outcomes where loan_id like 'F15Q1%'"""
    assert dict(rows(built.home, query)) == {loan_id: expected for loan_id, (_, _, expected) in OUTCOMES.items()}
    assert "2 histories with an unknown outcome" in caveats(built.home, "unknown_outcome")


def test_lateness_only_in_forbearance_is_flagged(built):
    query = "select loan_id from marts.loan_outcomes where was_late_only_in_forbearance"
    assert rows(built.home, query) == [("F15Q10000010",)]


def test_histories_that_cannot_be_followed_to_the_end_are_censored(built):
    query = "select loan_id from marts.loan_outcomes where is_censored order by 1"
    assert rows(built.home, query) == [("F115Q4000001",), ("F15Q10000012",)]


def test_each_filter_and_its_edge(built):
    found = rows(built.home, "select loan_id, list(reason) from marts.excluded_loans group by 1")
    expected = {loan_id: reasons for loan_id, (_, reasons) in FILTERS.items() if reasons} | OTHER_EXCLUSIONS
    assert {loan_id: set(reasons) for loan_id, reasons in found} == expected
    kept = {loan_id for (loan_id,) in rows(built.home, "select loan_id from marts.loans where loan_id like '_15Q2%'")}
    assert kept == set(FILTERS) - set(expected)


def test_the_exclusion_table_counts_a_loan_under_each_reason_and_once_in_all(built):
    counts = dict(rows(built.home, "select reason, loan_count from marts.exclusion_summary"))
    records = len(OUTCOMES) + len(FILTERS) + 7 + 5 + 5
    excluded = sum(bool(reasons) for _, reasons in FILTERS.values()) + len(OTHER_EXCLUSIONS)
    assert (counts["initial_count"], counts["duplicate"], counts["ltv_too_low"]) == (records, 4, 2)
    assert (counts["total_excluded"], counts["final_count"]) == (excluded + 4, records - excluded - 4)
    assert f"{records} read, {excluded + 4} excluded" in built.output.stdout


@pytest.mark.parametrize(
    ("loan_id", "column", "expected"),
    [
        ("F15Q20000016", "cltv_pct", 62),
        ("F15Q20000017", "origination_month", date(2015, 5, 1)),
        ("F15Q20000018", "origination_month", date(2015, 6, 1)),
        ("F15Q20000019", "origination_month", date(2015, 4, 1)),
        ("A15Q20000020", "unscored_reason", "documentation unknown"),
        ("100000000001", "credit_score", 655),
        ("100000000002", "credit_score", 710),
        ("100000000001", "msa", "38060"),
        ("F15Q30000001", "credit_score", 700),
        ("F15Q30000005", "credit_score", 700),
        ("F15Q30000006", "credit_score", 700),
        ("F115Q4000001", "credit_score", 600),
    ],
)
def test_the_value_that_a_loan_takes(built, loan_id, column, expected):
    assert value(built, column, loan_id) == expected


@pytest.mark.parametrize(
    ("loan_id", "months", "is_default"),
    [
        pytest.param("F15Q30000001", 30, False, id="the newer release wins"),
        pytest.param("F15Q30000002", 4, False, id="older rows fill in, up to the newer ending"),
        pytest.param("F15Q30000003", 5, True, id="a history split over two files is joined"),
        pytest.param("F15Q30000004", 3, False, id="repeated rows count once"),
    ],
)
def test_a_history_that_comes_in_twice(built, loan_id, months, is_default):
    assert value(built, "(months_observed, is_default)", loan_id, "loan_outcomes") == (months, is_default)


def test_a_renumbered_loan_is_not_counted_beside_its_quarters_others(built):
    assert rows(
        built.home, "select loan_count from marts.origination_quarters where origination_quarter = '2015Q3'"
    ) == [(6,)]
    query = "select sum(loan_count) from marts.loaded_datasets where source = 'freddie'"
    assert rows(built.home, query) == [(len(OUTCOMES) + len(FILTERS) + 6 + 1,)]


def test_a_note_sale_that_may_have_been_reperforming_is_reported(built):
    assert "1 default by a note sale alone" in caveats(built.home, "note_sales")


def test_copies_and_other_files_are_listed(built):
    query = "select status, count(*) from marts.source_files where status != 'loaded' group by 1"
    assert dict(rows(built.home, query)) == {"copy": 1, "skipped": 1}


def test_a_rejected_line_is_kept_and_stays_text(built):
    query = "select line_number, line from marts.rejected_rows where file_name = 'orig.txt'"
    line_number = len(OUTCOMES) + len(FILTERS) + 7
    assert rows(built.home, query) == [(line_number, f'"{BAD_LINE}"')]
    assert "[bold]not a loan" in run("sql", query, home=built.home).stdout
    assert "Rejected: 1 line of 1 file" in built.output.stderr


def test_without_the_cohort_the_index_is_null_and_says_what_to_add(built):
    query = "select count(*) > 0, count(stressed_default_rate) from marts.stressed_default_index"
    assert rows(built.home, query) == [(True, 0)]
    assert rows(built.home, "select count(default_rate) from marts.default_tables") == [(0,)]
    assert "Add loans of 2006Q1 to 2007Q4" in built.output.stderr
    assert "n/a" in built.output.stdout
    assert "0.00%" not in built.output.stdout


def test_without_house_prices_leverage_is_empty_and_says_what_to_fetch(built):
    for mart in ("summary", "bands", "delinquency", "distribution", "price_changes", "stress_test", "backtest"):
        assert rows(built.home, f"from marts.leverage_{mart}") == []
    assert "hpi_at_3zip.xlsx" in caveats(built.home, "leverage_no_prices")
