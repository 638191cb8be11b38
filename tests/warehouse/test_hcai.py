"""A warehouse of tapes alone: how they get in, and the HCAI against a calculation on single loans."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from tests.command import caveats, frame, rows, run
from tests.scoring.running import score, what_if
from tests.tapes.made_tapes import CLEAN, save
from tests.warehouse.hcai_by_hand import (
    CELL,
    COHORTS,
    LOOKUP,
    made_loans,
    market_weights,
    warehouse_table,
    with_risks,
    write_tapes,
)

HEADLINE = "calibration = 'published' and scenario = 'weighted'"


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    folder, loans = tmp_path_factory.mktemp("hcai"), made_loans()
    tapes, home = folder / "tapes", folder / "home"
    write_tapes(loans, tapes)
    save(home / "inbox" / "no segment.csv", {name: cells for name, cells in CLEAN.items() if name != "segment"})
    # Refinances, so outside the HCAI. One is also on another tape, one is a second lien, and one lacks its ZIP code.
    odd = {"loan_id": ["L0", "B", "C"], "amount": [loans["amount"][0]] * 3, "lien": "121", "zip": ["2134", "2134", ""]}
    save(home / "inbox" / "odd.csv", CLEAN | odd | {"purpose": "CCC"})
    # Snapshots with no endings. L0 is repaid, B vanishes while late, and C is still there.
    for month, days in (("2021-01", {"L0": 0, "B": 90, "C": 0}), ("2021-02", {"C": 0})):
        save(home / "inbox" / f"odd {month}.csv", {"id": days, "month": [month] * len(days), "dpd": days.values()})
    for name in ("conventional.csv", "payments.parquet"):
        (tapes / name).rename(home / "inbox" / name)
    output = run("build", tapes / "government.csv", "--map", "credit_score=Bonität", home=home)

    tables = {("published", scenario): LOOKUP[scenario] for scenario in COHORTS}
    tables |= {("warehouse", scenario): warehouse_table(loans, scenario) for scenario in COHORTS}
    for calibration in ("published", "warehouse"):
        tables[calibration, "weighted"] = 0.9 * tables[calibration, "normal"] + 0.1 * tables[calibration, "stressed"]
    headline = with_risks(loans, tables["published", "weighted"])
    return SimpleNamespace(home=home, tapes=tapes, loans=loans, tables=tables, headline=headline, output=output)


def risks_of(loans, weights):
    means = {}
    for ending, size in (("", weights), ("_by_balance", weights * loans["amount"])):
        total, borrower = (np.average(loans[name], weights=size) for name in ("total_risk", "borrower_risk"))
        means |= {
            f"total_risk{ending}": total,
            f"borrower_risk{ending}": borrower,
            f"product_risk{ending}": total - borrower,
        }
    return means | {"loan_count": len(loans)}


def test_each_tape_is_a_source_with_its_outcomes(market):
    query = """select source, loan_id, segment, was_90_days_late, outcomes.is_default from marts.loans
               join marts.loan_outcomes as outcomes using (source, loan_id) where source != 'odd'
               order by loan_id"""
    built = frame(market.home, query)
    expected = market.loans.sort_values("loan_id", ignore_index=True)[built.columns]
    pd.testing.assert_frame_equal(built, expected, check_dtype=False)
    assert "credit_score=Bonität" in market.output.stdout


def test_a_history_that_stops_was_repaid_unless_it_was_late(market):
    query = "select loan_id, ending, is_censored from marts.loan_outcomes where source = 'odd' order by 1"
    assert rows(market.home, query) == [("B", None, True), ("C", None, False), ("L0", "prepaid_or_matured", False)]


def test_a_lacking_column_excludes_no_loan_but_a_blank_cell_does(market):
    query = "select loan_id, reason from marts.excluded_loans order by 1"
    assert rows(market.home, query) == [("B", "junior_lien"), ("C", "zip_missing")]
    assert "odd: junior_lien 1, zip_missing 1" in caveats(market.home, "tape_exclusions")


def test_outcomes_in_either_form_calibrate_their_segments_default_tables(market):
    loans = market.loans
    cohort = loans[loans["quarter"].str.startswith("2006") & (loans["occupancy"] == "owner")]
    expected = cohort[cohort["segment"] != "portfolio"].groupby("segment")["is_default"].agg(["size", "sum"])
    query = "select segment, sum(loan_count), sum(default_count) from marts.default_tables group by 1 order by 1"
    assert rows(market.home, query) == list(expected.itertuples())


@pytest.mark.parametrize("scenario", COHORTS)
def test_the_warehouses_tables(market, scenario):
    query = f"from marts.hcai_tables where calibration = 'warehouse' and scenario = '{scenario}'"
    built = frame(market.home, query).set_index(CELL)
    assert set(built["method"]) == {"observed", "blended", "scaled_published"}
    assert built["default_rate"].to_dict() == pytest.approx(market.tables["warehouse", scenario].to_dict())


@pytest.mark.parametrize("calibration", ["published", "warehouse"])
@pytest.mark.parametrize("scenario", ["normal", "stressed", "weighted"])
def test_the_index_of_each_channel_and_of_all(market, calibration, scenario):
    query = f"from marts.hcai_index where calibration = '{calibration}' and scenario = '{scenario}'"
    built = frame(market.home, query).set_index(["period", "channel"])
    loans = with_risks(market.loans, market.tables[calibration, scenario])
    for period in ("2006Q1", "2006", "2009Q3", "2019Q1"):
        made = loans[loans["quarter"].str.startswith(period)]
        expected = {channel: risks_of(part, np.ones(len(part))) for channel, part in made.groupby("channel")}
        expected["all"] = risks_of(made, np.ones(len(made)) if period == "2019Q1" else market_weights(made))
        assert set(built.loc[period].index) == set(expected)
        for channel, risks in expected.items():
            assert built.loc[period, channel][list(risks)].to_dict() == pytest.approx(risks)


def test_all_says_which_channels_it_covers_and_how_they_are_weighted(market):
    query = f"""select period, channels, channel_weighting from marts.hcai_index where {HEADLINE} and channel = 'all'
                and period in ('2006', '2009Q3', '2019Q1') order by 1"""
    assert rows(market.home, query) == [
        ("2006", "fvr, gse, pp", "market_share"),
        ("2009Q3", "fvr, gse", "market_share"),
        ("2019Q1", "fvr, gse, pp", "loaded_loans"),
    ]
    assert "fvr, gse in 2009Q3" in caveats(market.home, "hcai_channels")
    assert "no market shares for 2019Q1" in caveats(market.home, "hcai_no_market_shares")


def test_the_median_score_is_of_the_reported_ones(market):
    query = f"select period, channel, median_credit_score from marts.hcai_index where {HEADLINE}"
    built = {(period, channel): median for period, channel, median in rows(market.home, query)}
    expected = market.headline.groupby(["quarter", "channel"])["credit_score"].median().to_dict()
    assert {key: built[key] for key in expected} == expected
    made = market.headline[market.headline["quarter"] == "2009Q3"]
    known = made.assign(weight=market_weights(made)).dropna(subset="credit_score")
    assert built["2009Q3", "all"] == np.quantile(
        known["credit_score"], 0.5, weights=known["weight"], method="inverted_cdf"
    )


def test_the_period_tables(market):
    bubble = market.headline[market.headline["quarter"].between("2004Q1", "2007Q2")]
    by_quarter = [np.average(part["total_risk"], weights=market_weights(part)) for _, part in bubble.groupby("quarter")]
    query = f"""select period_total, quarter_min, quarter_median, quarter_max, published_period_total, quarter_count
                from marts.hcai_periods where {HEADLINE} and period = 'bubble' and channel = 'all'
                and measure = 'total_risk'"""
    total = np.average(bubble["total_risk"], weights=market_weights(bubble))
    assert rows(market.home, query) == [pytest.approx((total, *sorted(by_quarter), 0.166, 3))]

    risky = bubble[bubble["product"] == "risky"]
    shares = (risky["channel"] == "pp").groupby(risky["quarter"]).mean()
    query = """select period_total, quarter_min, quarter_mean, quarter_max from marts.hcai_period_volumes
               where period = 'bubble' and channel = 'pp' and measure = 'share_of_risky_loans'"""
    expected = ((risky["channel"] == "pp").mean(), shares.min(), shares.mean(), shares.max())
    assert rows(market.home, query) == [pytest.approx(expected)]


def test_the_volumes_stand_beside_the_papers(market):
    made = market.headline[market.headline["quarter"] == "2009Q3"]
    own = made[made["channel"] == "fvr"]
    query = """select loan_count, amount, channel_share, risky_share, index_share, published_channel_share,
               published_risky_share from marts.hcai_volumes where period = '2009Q3' and channel = 'fvr'"""
    expected = (len(own), own["amount"].sum(), len(own) / len(made), (own["product"] == "risky").mean())
    assert rows(market.home, query) == [pytest.approx((*expected, 56.7 / (56.7 + 34.5), 0.567, 0.038))]


def test_caveats(market):
    unknown_count = (market.headline["product_name"] == "ARM").sum()
    expected = {
        "hcai_fixed_period_unknown": f"takes {unknown_count} adjustable loans as risky",
        "hcai_calibration": "calibration: quarters are missing; over 5% of the histories start late",
        "late_histories": "on the tape government",
        "hcai_thin_quarters": "fvr in 2003Q1",
        "tape_not_loaded": "no segment.csv is a loan tape with no segment",
        "tape_overlap": "1 loan with the id and amount of one of odd",
        "tape_assumptions": "term_months: 360",
        "stated_outcomes": "The tape conventional states",
        "not_whole_market": "Tape conventional, Tape government, Tape odd",
    }
    found = {topic: caveats(market.home, topic) for topic in expected}
    assert {topic: found[topic] for topic, words in expected.items() if words not in found[topic]} == {}


def test_score_gives_a_built_tape_the_same_figures_by_the_remembered_mapping(market):
    scores, _ = score(market.tapes / "government.csv", home=market.home)
    built = frame(market.home, "from marts.loans where source = 'government'").set_index("loan_id")
    figures = ["hcai", "warehouse_hcai", "stressed_default_rate"]
    assert (built["is_credit_score_imputed"] & built["stressed_default_rate"].notna()).any()
    pd.testing.assert_frame_equal(scores.set_index("loan_id")[figures], built.loc[scores["loan_id"], figures])


def test_what_if_starts_from_the_index_and_a_channel_that_loses_loans_loses_share(market):
    for period in ("2006", "2006Q1"):
        made = market.headline[market.headline["quarter"].str.startswith(period)]
        weights = market_weights(made)
        result, _ = what_if("--bar", "risky", "--quarters", period, home=market.home)
        expected = [np.average(made["total_risk"], weights=weights * kept) for kept in (1, made["product"] != "risky")]
        assert result.loc["all", "hcai"][["before", "after"]].tolist() == pytest.approx(expected)
