import duckdb
import pytest

from python_assets.releases.checks import check_against, index_jumps, shrunk_quarters
from python_assets.releases.figures import Figure, Key
from python_assets.settings import CheckSettings

LIMITS = CheckSettings()


def figures(loans=1000, **values):
    return {Key("hcai", period[1:], "all", "all"): Figure(value, loans) for period, value in values.items()}


@pytest.mark.parametrize(("now", "fails"), [(2000, False), (990, False), (989, True), (0, True), (None, True)])
def test_a_quarter_may_lose_one_loan_in_a_hundred(now, fails):
    before = {("2007Q1", "loans"): 1000, ("2007Q2", "loans"): 0}
    found = list(shrunk_quarters(before, {} if now is None else {("2007Q1", "loans"): now}, LIMITS))
    assert [line.split(";")[0] for line in found] == [f"2007Q1 had 1,000 loans and now has {now or 0}"] * fails


@pytest.mark.parametrize(
    ("after", "finding"),
    [
        (figures(_2019Q4=0.07), None),
        (figures(_2019Q4=0.03), None),
        (figures(_2019Q4=0.0701), "2019Q4 was 5.00% and is now 7.01%"),
        (figures(_2019Q4=0.0299, loans=1), "2019Q4 was 5.00% and is now 2.99%"),
        (figures(_2019Q4=None), "2019Q4 was 5.00% and is now unknown"),
        ({}, "is now unknown"),
        (figures(_2019Q4=0.05, _2020Q1=0.07, _2020Q2=0.09), None),
        (figures(_2019Q4=0.05, _2020Q1=0.08), "2020Q1 is 8.00%, after 5.00%"),
        (figures(_2019Q4=0.05, _2020Q1=0.05, _2020Q2=0.02), "2020Q2 is 2.00%, after 5.00%"),
        (figures(_2019Q4=0.05, _2020Q1=0.08, loans=999), None),
        (figures(_2019Q4=0.05, _2020Q2=0.08), None),
        # A backfill of earlier years is history, with the steps that history had.
        (figures(_2008Q1=0.2, _2008Q2=0.1, _2019Q4=0.05), None),
    ],
)
def test_an_index_may_move_two_points(after, finding):
    found = list(index_jumps(figures(_2019Q4=0.05), after, LIMITS))
    assert [finding in line for line in found] == ([True] if finding else [])


def test_an_index_that_was_unknown_may_take_any_value():
    assert not list(index_jumps(figures(_2019Q4=None), figures(_2019Q4=0.3, _2020Q1=0.1), LIMITS))


def findings(before, after):
    """Each side is whether it is synthetic, its highest CLTV, and how many of its 100 loans pass the filters."""
    with duckdb.connect() as database:
        for alias, (is_synthetic, max_cltv, passed) in {"old": before, "new": after}.items():
            database.execute(f"""
                attach ':memory:' as {alias}; use {alias}; create schema marts;
                create table marts.build_info as
                    select {is_synthetic} as is_synthetic, 25 as min_ltv_pct, {max_cltv} as max_cltv_pct;
                create table marts.origination_quarters as
                    select '2007Q1' as origination_quarter, 100 as loan_count, {passed} as passed_count""")
        return " ".join(check_against(database, "old", "new", LIMITS)["no_quarter_shrank"])


def test_loans_that_no_longer_pass_the_same_filters_count_as_lost():
    assert "had 90 loans that pass the filters and now has 50" in findings((False, 135, 90), (False, 135, 50))
    assert not findings((False, 135, 90), (False, 80, 50))


def test_real_loans_may_replace_the_demo_but_not_the_reverse():
    assert not findings((True, 135, 90), (False, 135, 5))
    assert "real loans are gone" in findings((False, 135, 90), (True, 135, 90))
