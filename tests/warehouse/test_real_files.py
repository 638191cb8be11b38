"""Counts here were taken from the raw files with plain SQL, apart from this project's readers."""

import re
from types import SimpleNamespace

import numpy as np
import pandas as pd
import polars as pl
import pytest

from python_assets.underwriting.decomposition import fit_panel
from python_assets.underwriting.risk_index import economy_by_year
from python_assets.underwriting.window import choose_window
from tests.command import built_frame, caveats, frame, rows, run
from tests.leverage.real_by_hand import real_stock
from tests.scoring.running import score
from tests.underwriting.placebo import constant_quality_rates

FOLDERS = ("fannie-2007q3", "fannie-sample", "fannie-2016q4", "freddie-2020q1", "macro", "published")
OUTCOMES = """select count(*), count_if(was_90_days_late), count_if(was_180_days_late), count_if(ended_in_loss),
              count_if(is_default) from marts.loan_outcomes"""


@pytest.fixture(scope="module")
def built(real_data, tmp_path_factory):
    home = tmp_path_factory.mktemp("real")
    return SimpleNamespace(home=home, output=run("build", *(real_data / name for name in FOLDERS), home=home))


def ids_in(folder, field):
    """As an SQL list."""
    lines = [line for path in folder.iterdir() for line in path.read_text().splitlines() if "|" in line]
    return str(tuple({line.split("|")[field] for line in lines}))


def test_every_row_is_loaded(built):
    query = """select regexp_extract(path, '(fannie|freddie)-(20\\d\\dq\\d|sample)'), sum(rows_read), sum(rows_loaded)
               from marts.source_files where source != 'macro' group by 1 order by 1"""
    assert rows(built.home, query) == [
        ("fannie-2007q3", 20_000, 20_000),
        ("fannie-2016q4", 1_000, 1_000),
        ("fannie-sample", 757, 757),
        ("freddie-2020q1", 9_572, 9_572),
    ]
    query = "select source, loan_count, history_count from marts.loaded_datasets"
    assert rows(built.home, query) == [("fannie", 10_008, 185), ("freddie", 9_572, 0)]


@pytest.mark.parametrize(
    ("folder", "id_field", "expected"),
    [("fannie-2007q3", 0, (177, 31, 22, 12, 25)), ("fannie-sample", 1, (8, 4, 3, 1, 3))],
)
def test_outcomes(built, real_data, folder, id_field, expected):
    assert rows(built.home, f"{OUTCOMES} where loan_id in {ids_in(real_data / folder, id_field)}") == [expected]


def test_histories_without_an_origination_record_are_reported(built):
    query = (
        "select count(*), count_if(is_default), sum(months_observed) from marts.loan_outcomes where not has_origination"
    )
    assert rows(built.home, query) == [(31, 0, 1_000)]
    assert "31 histories without an origination record" in built.output.stderr


def test_exclusions(built, real_data):
    ids = ids_in(real_data / "fannie-2007q3", 0)
    counts = dict(
        rows(built.home, f"select reason, count(*) from marts.excluded_loans where loan_id in {ids} group by 1")
    )
    assert (counts["ltv_too_low"], counts["outside_states"]) == (162, 38)


def test_every_loan_is_scored_and_those_that_lack_a_risk_factor_are_flagged(built, real_data):
    lines = [
        line.split("|") for path in (real_data / "fannie-2007q3").iterdir() for line in path.read_text().splitlines()
    ]
    acquisitions = [fields for fields in lines if len(fields) in (25, 26)]
    no_dti = {fields[0] for fields in acquisitions if fields[11] in ("", "NULL")}
    no_score = {fields[0] for fields in acquisitions if fields[12] in ("", "NULL") and fields[22] in ("", "NULL")}
    assert (len(no_dti), len(no_score)) == (304, 17)
    excluded = {loan_id for (loan_id,) in rows(built.home, "select loan_id from marts.excluded_loans")}
    ids = ids_in(real_data / "fannie-2007q3", 0)
    for flag, expected in (("is_dti_imputed", no_dti), ("is_credit_score_imputed", no_score)):
        query = f"select loan_id from marts.loans where {flag} and loan_id in {ids}"
        assert {loan_id for (loan_id,) in rows(built.home, query)} == expected - excluded
    query = "select count(*), count(stressed_default_rate), count(shock_stressed_default_rate) from marts.loans"
    assert rows(built.home, query) == [(10_008 + 9_572 - len(excluded),) * 3]


def test_the_hcai_is_that_of_the_raw_files_but_for_the_filters(built, real_data):
    scores, _ = score(real_data / "freddie-2020q1" / "sampler.csv", home=built.home)
    excluded = [loan_id for (loan_id,) in rows(built.home, "select loan_id from marts.excluded_loans")]
    kept = scores[scores["is_in_hcai_population"] & ~scores["id_loan"].isin(excluded)]
    query = """select loan_count, total_risk from marts.hcai_index where period = '{}' and channel = 'gse'
               and calibration = 'published' and scenario = 'weighted'"""
    [(count, risk)] = rows(built.home, query.format("2020Q1"))
    assert (count, risk) == (len(kept), pytest.approx(kept["hcai"].mean()))
    assert risk == pytest.approx(0.01995, abs=0.0002)
    assert rows(built.home, query.format("2007"))[0][1] == pytest.approx(0.0275, abs=0.0002)
    assert rows(built.home, "select count(total_risk) from marts.hcai_index where calibration = 'warehouse'") == [(0,)]
    assert "2001-2002 and 2005-2006" in caveats(built.home, "hcai_no_calibration")


def test_leverage_is_that_of_the_raw_files(built, real_data):
    # The loans of the one-file sample are not worked, so their states are left out.
    states = {line.split("|")[30] for path in (real_data / "fannie-sample").iterdir() for line in path.open()}
    stock = real_stock(real_data).query("state not in @states")
    assert stock["loan_id"].nunique() > 100 and stock["is_masked"].sum() > 200
    expected = stock.groupby(["state", "quarter"]).agg({"loan_id": "size", "balance": "sum", "cltv": "mean"})
    query = f"""select group_name, quarter, loan_count, balance, mean_cltv_pct from marts.leverage_summary
                where group_type = 'state' and weighting = 'count' and group_name not in {list(states)} order by all"""
    found = rows(built.home, query)
    assert [row[:2] for row in found] == list(expected.index)
    assert [row[2:] for row in found] == [pytest.approx(tuple(row), rel=1e-6) for row in expected.to_numpy()]


def test_phoenix_and_las_vegas(built):
    query = """select round(trend_growth, 4), round(stress_loss, 3) from marts.house_price_shocks
               where area_code in ('38060', '29820') and year = 2006 order by area_code"""
    assert rows(built.home, query) == [(0, 0.620), (0.0060, 0.525)]


def test_a_thin_calibration_has_a_wide_band(built):
    query = """select (upper_bound - lower_bound) / stressed_default_rate from marts.stressed_default_index
               where period = '2007' and segment = 'all' and purpose = 'all'"""
    # 24 defaults: a binomial band is about 2 * 1.96 / sqrt(24) = 0.8 of the rate.
    assert rows(built.home, query) == [(pytest.approx(0.8, abs=0.15),)]


def test_an_index_is_published_with_a_warning_of_how_little_it_rests_on(built):
    query = """select period, loan_count > 4000 and stressed_default_rate between 0.01 and 0.5 and not is_synthetic
               from marts.stressed_default_index where segment = 'all' and purpose = 'all'"""
    periods = dict(rows(built.home, query))
    assert periods["2007Q3"] and periods["2020Q1"]
    assert 150 < int(re.search(r"calibration rests on (\d+) loans", built.output.stderr)[1]) < 177
    assert "Do not quote" in built.output.stdout
    assert "safer part" in caveats(built.home, "not_whole_market")


@pytest.mark.slow
def test_the_shocks_build_from_macro_files_alone_and_of_two_editions_take_the_newer(real_data, tmp_path):
    output = run("build", real_data / "macro", real_data / "macro-other-editions", home=tmp_path)
    assert "922 metros and 51 states, to 2025" in output.stdout
    assert "passed the filters" not in output.stderr
    assert rows(tmp_path, "select distinct status, rows_rejected from marts.source_files") == [("loaded", 0)]
    assert "HPI_AT_BDL_cbsa.xlsx (displaced by " in caveats(tmp_path, "older_edition")


def test_177_histories_give_no_correlation_and_say_so(built):
    assert rows(built.home, "from marts.default_correlations") == []
    assert "the logit needs 50 of each" in caveats(built.home, "correlation_not_fitted")


def test_the_new_york_feds_panel_is_split_on_the_real_economy(built, real_data):
    path = real_data / "published" / "area_report_by_year.xlsx"
    rates = pd.read_excel(path, "mortgage_delinq", header=8, index_col=0, engine="calamine").drop(["PR", "allUS"])
    actual = np.log(rates).mean() - np.log(rates["Q4_2003"]).mean()
    for _, found in frame(built.home, "from marts.underwriting_decomposition order by year").groupby("model"):
        np.testing.assert_allclose(found["economic_conditions"] + found["underwriting"], actual, atol=1e-12)
        economy = found.set_index("year")["economic_conditions"]
        assert economy[2006] < 0 < economy[2011]
    # Anderson et al. have 1.04 to 2.45, for foreclosure starts.
    assert rows(built.home, "select count(*) from marts.underwriting_fits where elasticity between 1 and 3") == [(2,)]
    assert "not of foreclosure starts" in built.output.stderr
    assert "assumed prepayment" in caveats(built.home, "underwriting_published_hazards")


@pytest.mark.parametrize(("model", "largest_share"), [("four_lags", 0.3), ("koyck", 0.5)])
def test_a_book_that_never_changes_is_mostly_put_down_to_the_real_economy(built, model, largest_share):
    """The right share is 0. docs/underwriting.md gives the error that the method leaves."""
    query = "select *, quarter // 4 as year from intermediate.int_state_economy where quarter % 4 = 3"
    decembers = pl.from_pandas(built_frame(built.home, query))["state", "year", "price_growth", "unemployment"]
    rates = constant_quality_rates(economy_by_year(decembers)).filter(pl.col("year").is_between(2003, 2019))
    _, window = choose_window(rates, pl.from_pandas(frame(built.home, "from marts.local_risk_index")), min_loans=1)
    split = fit_panel(window.log_rates, window.log_index, model).split(0)
    assert np.abs(split.underwriting).max() < largest_share * split.actual.mean(axis=0).max()
