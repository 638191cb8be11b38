"""The marts of a made book, built in several batches, against the same method in plain loops."""

from types import SimpleNamespace

import pandas as pd
import pytest

from tests.command import caveats, frame, rows
from tests.economy.made_files import as_csv
from tests.leverage import by_hand
from tests.leverage.by_hand import PUBLISHED, SCENARIOS, cltv_band, cltv_bucket, mean, percentile, rates_of
from tests.leverage.made_panel import (
    BATCH_MONTHS,
    LAST_MONTH,
    MIN_CELL_LOANS,
    WEIGHTED_QUARTER,
    made_loans,
    text,
)
from tests.scoring.running import score

KEY = ["quarter", "group_type", "group_name"]
ENDINGS = {"balance": "", "count": "_by_count"}
# The first has masked balances, the second weights, and the last two lie past the ZIP code's index.
QUARTERS = ["2006Q3", "2008Q2", WEIGHTED_QUARTER, "2010Q4", "2012Q4"]


@pytest.fixture(scope="module")
def panel(made_book):
    loans = made_loans()
    stock, observed = by_hand.stock(loans), by_hand.observed_matrix(loans)
    own = PUBLISHED | {cell: rate for cell, (rate, count) in observed.items() if count >= MIN_CELL_LOANS}
    return SimpleNamespace(
        **{"home": made_book.home, "output": made_book, "loans": loans, "stock": stock, "observed": observed},
        groups=by_hand.groups(stock[stock["quarter"].isin(QUARTERS)]),
        matrices={"published": PUBLISHED, "warehouse": own},
    )


def mart(panel, name, *keys):
    found = frame(panel.home, f"from marts.{name} where quarter in {QUARTERS}").set_index([*KEY, *keys])
    return found.astype(object).where(found.notna(), None).to_dict("index")


def assert_has(found, expected, key):
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-6, abs=1e-7), key


def projected(members):
    return members[~members["is_late"] & members["score_bucket"].notna()]


def test_the_panel_has_what_it_is_meant_to_test(panel):
    assert sum(len(loan.balances) for loan in panel.loans) > 2 * BATCH_MONTHS
    assert {"late", "not_late", "prepaid", "lost"} == set(panel.stock["outcome"].dropna())
    assert {count >= MIN_CELL_LOANS for _, count in panel.observed.values()} == {True, False}
    assert panel.stock["cltv"].max() > 150


def test_each_quarter_has_its_outstanding_loans_and_says_which_index_served(panel):
    expected = panel.stock.groupby(["quarter", "segment", "area_type"])["is_masked"].agg(["size", "sum"])
    query = "select quarter, segment, area_type, loan_count, scheduled_balance_count from marts.leverage_basis"
    assert sorted(rows(panel.home, query)) == list(expected.reset_index().itertuples(index=False, name=None))


def test_the_matrix_leaves_out_prepayments_and_keeps_early_defaults(panel):
    query = """select credit_score_bucket, cltv_bucket, observed_rate, loan_count, transition_rate
               from marts.leverage_transition_matrix where calibration = 'warehouse'"""
    found = {row[:2]: row[2:] for row in rows(panel.home, query)}
    assert found.keys() == PUBLISHED.keys()
    for cell, values in found.items():
        expected = (*panel.observed.get(cell, (None, 0)), panel.matrices["warehouse"][cell])
        assert values == pytest.approx(expected, abs=1e-7), cell


def test_the_summary(panel):
    found = mart(panel, "leverage_summary", "weighting")
    assert {key[:3] for key in found} == panel.groups.keys()
    for (*key, weighting), row in found.items():
        members = panel.groups[tuple(key)]
        weights = members[weighting]
        expected = {
            "loan_count": len(members),
            "weighted_loan_count": members["count"].sum(),
            "balance": members["balance"].sum(),
            "underwater_share": mean(members["cltv"].round(7) >= 100, weights),
            "first_lien_underwater_share": mean(members["ltv"] >= 100, weights),
            "junior_lien_share": mean(members["junior"] > 0, weights),
            "serious_delinquency_rate": mean(members["is_late"], weights),
            "is_weighted": key[0] == WEIGHTED_QUARTER,
        }
        for ratio in ("ltv", "cltv"):
            expected[f"mean_{ratio}_pct"] = mean(members[ratio], weights)
            for point in (25, 50, 75, 90):
                expected[f"p{point}_{ratio}_pct"] = round(percentile(members[ratio], weights, point / 100))
        assert_has(row, expected, key)
        assert row["junior_balance"] == pytest.approx((members["junior"] * members["count"]).sum(), abs=1)


def test_the_stress_test(panel):
    found = mart(panel, "leverage_stress_test", "calibration", "scenario")
    assert len(found) == len(panel.groups) * 2 * len(SCENARIOS)
    own_projections = 0
    for (*key, calibration, scenario), row in found.items():
        members = panel.groups[tuple(key)]
        cltvs, exposed = members["cltv"] / (1 + members[scenario]), projected(members)
        rates = rates_of(exposed, cltvs[exposed.index], panel.matrices[calibration])
        is_borrowed = rates == rates_of(exposed, cltvs[exposed.index], PUBLISHED)
        is_own = calibration == "warehouse" and mean(is_borrowed, exposed["balance"]) <= 0.5
        own_projections += is_own
        for weighting, ending in ENDINGS.items():
            rate = mean(rates, exposed[weighting]) if is_own or calibration == "published" else None
            expected = {
                f"underwater_share{ending}": mean(cltvs.round(7) >= 100, members[weighting]),
                f"projected_delinquency_rate{ending}": rate,
            }
            assert_has(row, expected, (key, calibration, scenario))
    assert own_projections > len(found) / 4


def test_the_bands_and_the_price_changes(panel):
    bands = mart(panel, "leverage_bands", "scenario", "cltv_band")
    changes = mart(panel, "leverage_price_changes", "scenario", "weighting")
    for key, members in panel.groups.items():
        for scenario in SCENARIOS:
            own = (members["cltv"] / (1 + members[scenario])).map(cltv_band)
            for band in map(cltv_band, (59, 60, 80, 90, 100, 120)):
                shares = {f"share{ending}": mean(own == band, members[by]) for by, ending in ENDINGS.items()}
                assert_has(bands[*key, scenario, band], shares, (key, scenario, band))
        for scenario in SCENARIOS[1:]:
            for by in ENDINGS:
                spread = {
                    f"p{point}_price_change": round(percentile(members[scenario], members[by], point / 100), 3)
                    for point in (10, 50, 90)
                }
                spread["mean_price_change"] = mean(members[scenario], members[by])
                assert_has(changes[*key, scenario, by], spread, (key, scenario))


def test_the_distribution_has_todays_score_and_the_delinquency_last_years(panel):
    shares = mart(panel, "leverage_distribution", "credit_score_bucket", "cltv_bucket")
    late = mart(panel, "leverage_delinquency", "credit_score_bucket", "cltv_band")
    for key, members in panel.groups.items():
        exposed = projected(members)
        for cell, inside in exposed.groupby(["score_bucket", exposed["cltv"].map(cltv_bucket)]):
            expected = {f"share{ending}": inside[by].sum() / exposed[by].sum() for by, ending in ENDINGS.items()}
            assert_has(shares[*key, *cell], expected, (key, cell))
        for cell, inside in members.groupby(["lagged_bucket", members["cltv"].map(cltv_band)]):
            expected = {
                f"serious_delinquency_rate{end}": mean(inside["is_late"], inside[by]) for by, end in ENDINGS.items()
            }
            assert_has(late[*key, *cell], expected, (key, cell))


def test_the_backtest_has_only_quarters_whose_end_is_known(panel):
    found = mart(panel, "leverage_backtest", "calibration", "scenario")
    assert rows(panel.home, "select max(quarter), bool_or(is_out_of_sample) from marts.leverage_backtest") == [
        ("2010Q4", False)
    ]
    tests = mart(panel, "leverage_stress_test", "calibration", "scenario")
    for key, members in panel.groups.items():
        if key[0] != "2012Q4":
            exposed = projected(members)
            stayed = exposed[exposed["outcome"].isin(["late", "not_late"])]
            expected = {
                "projected_delinquency_rate": tests[*key, "published", "hpi_2y"]["projected_delinquency_rate"],
                "followed_loan_count": len(exposed),
                "realized_delinquency_rate": mean(stayed["outcome"] == "late", stayed["balance"]),
                "realized_delinquency_rate_by_count": mean(stayed["outcome"] == "late", stayed["count"]),
                "rate_at_realized_prices": mean(rates_of(stayed, stayed["later_cltv"], PUBLISHED), stayed["balance"]),
                "realized_underwater_share": mean(stayed["later_cltv"] >= 100, stayed["balance"]),
                "prepaid_share": mean(exposed["outcome"] == "prepaid", exposed["balance"]),
                "lost_share": mean(exposed["outcome"] == "lost", exposed["balance"]),
            }
            assert_has(found[*key, "published", "hpi_2y"], expected, key)


def test_what_the_weights_miss_is_said(panel):
    left_out = (panel.stock["count"] == 0).sum()
    assert f"{left_out} loan-quarters" in caveats(panel.home, "leverage_outside_population")
    assert "No loaded loan stands for 4.0% of the population" in caveats(panel.home, "leverage_thin_weights")
    assert "2005Q1 to 2009Q3, 2010Q1 to 2012Q4" in caveats(panel.home, "leverage_unweighted")


def test_the_build_prints_the_latest_stress_test(panel):
    members = panel.groups["2012Q4", "all", "all"]
    exposed = projected(members)
    rate = mean(rates_of(exposed, exposed["cltv"] / 0.85, PUBLISHED), exposed["balance"])
    [line] = [line for line in panel.output.stdout.splitlines() if "fall_15" in line]
    assert line.split()[2] == f"{rate:.1%}"


def outstanding_tape(path, loans, month):
    header = "loan_id origination_date amount rate ltv cltv credit_score state zip msa as_of_date current_balance dpd"
    lines = [
        [
            *(loan.id, text(loan.made), loan.amount, loan.rate, loan.ltv, loan.cltv, loan.score, *loan.place),
            *(text(month), loan.balances[min(month, LAST_MONTH)], 30 * loan.late[min(month, LAST_MONTH)]),
        ]
        for loan in loans
    ]
    path.write_bytes(as_csv([header.split(), *lines]))
    return path


def test_score_marks_and_stresses_each_outstanding_loan(panel, tmp_path):
    month = 2010 * 12 + 11
    loans = [loan for loan in panel.loans if loan.segment == "enterprise" and month in loan.balances]
    scores, _ = score(outstanding_tape(tmp_path / "today.csv", loans, month), home=panel.home)
    for loan, row in zip(loans, scores.to_dict("records"), strict=True):
        ltv, cltv, _ = by_hand.marked(loan, month)
        assert (row["updated_ltv_pct"], row["updated_cltv_pct"]) == pytest.approx((ltv, cltv), abs=0.006)
        assert row["house_price_index"] == f"{by_hand.index_of(loan, month // 3)[0]} by quarter"
        for scenario, change in by_hand.price_changes(loan, month // 3).items():
            rate = row[f"{scenario}_projected_delinquency"]
            if loan.late[month] >= 3 or loan.score is None:
                assert pd.isna(rate) and "no projection" in row["note"]
            else:
                cell = by_hand.score_bucket(loan.score), cltv_bucket(cltv / (1 + change))
                assert rate == pytest.approx(PUBLISHED[cell])


@pytest.mark.parametrize(("months_on", "note"), [(5, "house prices held at 2012Q4"), (13, "no house prices for")])
def test_score_holds_the_last_prices_for_a_year(panel, tmp_path, months_on, note):
    loan = next(loan for loan in panel.loans if loan.fate == "stays")
    scores, _ = score(outstanding_tape(tmp_path / "today.csv", [loan], LAST_MONTH + months_on), home=panel.home)
    expected = by_hand.marked(loan, LAST_MONTH)[1] if months_on <= 12 else float("nan")
    assert scores["updated_cltv_pct"][0] == pytest.approx(expected, abs=0.006, nan_ok=True)
    assert note in scores["note"][0]


@pytest.mark.parametrize(("ltv", "cltv", "expected"), [("", 100, 100), ("", 81, 80), (90, 90, 80)])
def test_a_junior_lien_is_told_from_an_appraisal_only_where_there_is_no_ltv(panel, tmp_path, ltv, cltv, expected):
    header = "origination_date,as_of_date,state,credit_score,amount,appraised_value,ltv,cltv"
    (tmp_path / "new.csv").write_text(f"{header}\n2007-01,2007-01,TX,700,80000,100000,{ltv},{cltv}\n")
    assert score(tmp_path / "new.csv", home=panel.home)[0]["updated_cltv_pct"][0] == pytest.approx(expected)
