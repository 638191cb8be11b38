"""The demo's warehouse against the truth that the synthetic market planted."""

import pytest

from python_assets.synthetic.market import write_market
from tests.command import caveats, frame, rows, run

# What users program against.
PROMISED_COLUMNS = {
    "source_files": "file_name source layout rows_read rows_loaded rows_rejected",
    "rejected_rows": "file_name line_number reason line",
    "loan_outcomes": "source loan_id months_observed was_90_days_late was_180_days_late ended_in_loss is_default",
    "excluded_loans": "source loan_id reason",
    "loans": "source loan_id segment origination_quarter purpose state credit_score cltv_pct dti_pct weight "
    "is_credit_score_imputed is_dti_imputed has_performance is_default stressed_default_rate shock_cltv_pct "
    "shock_stressed_default_rate",
    "house_price_shocks": "area_type area_code year trend_growth max_below_trend stress_loss",
    "default_tables": "basis segment purpose rate_type documentation amortization credit_score_bucket cltv_bucket "
    "dti_bucket loan_count default_rate method",
    "stressed_default_index": "period frequency segment purpose loan_count stressed_default_rate",
    "leverage_stress_test": "quarter group_type group_name calibration scenario underwater_share "
    "projected_delinquency_rate",
    "default_correlations": "mean_correlation sd_correlation max_correlation",
    "underwriting_decomposition": "year actual economic_conditions underwriting",
    "coverage": "result severity message",
}


@pytest.fixture(scope="module")
def truth(demo, tmp_path_factory):
    return write_market(tmp_path_factory.mktemp("truth"), demo.loans, demo.seed)


def test_outcomes_are_the_planted_ones(demo, truth):
    columns = PROMISED_COLUMNS["loan_outcomes"].split()
    assert set(rows(demo.home, f"select {', '.join(columns)} from marts.loan_outcomes")) == set(truth[columns].rows())


def test_loans_have_their_planted_traits(demo, truth):
    columns = "loan_id origination_quarter purpose state occupancy term_months rate_type documentation amortization"
    built = rows(demo.home, f"select {columns.replace(' ', ', ')} from marts.loans")
    passing = truth.filter(
        (truth["ltv_pct"] >= 25) & ~truth["state"].is_in(["PR", "GU", "VI"]) & ~truth["is_rate_missing"]
    )
    assert set(built) == set(passing[columns.split()].rows())


@pytest.mark.parametrize(("column", "factor"), [("credit_score", "credit_score"), ("dti_pct", "dti")])
def test_reported_values_stand_and_the_missing_ones_are_imputed_and_flagged(demo, truth, column, factor):
    built = frame(demo.home, "from marts.loans").set_index("loan_id")
    planted = truth.to_pandas().set_index("loan_id").loc[built.index]
    is_missing = planted[f"is_{factor}_missing"]
    assert list(built[f"is_{factor}_imputed"]) == list(is_missing)
    assert list(built[column][~is_missing]) == list(planted[column][~is_missing])
    assert built[column][is_missing].isin(planted[column][~is_missing]).all()
    query = f"""select imputed_count, imputed_share from marts.imputation_shares
                where period = 'all' and segment = 'all' and risk_factor = '{factor}'"""
    assert rows(demo.home, query) == [(is_missing.sum(), pytest.approx(is_missing.mean()))]
    assert is_missing.any()


def test_the_index_finds_the_tightening_after_the_bust(demo):
    query = """select period, stressed_default_rate from marts.stressed_default_index
               where segment = 'all' and purpose = 'all'"""
    rates = dict(rows(demo.home, query))
    assert rates["2006"] > 1.5 * rates["2011"]


def test_everything_says_synthetic(demo):
    assert "synthetic" in demo.stdout
    assert "synthetic" in caveats(demo.home, "synthetic")
    assert rows(demo.home, "select distinct comment[:9] from duckdb_tables()") == [("Synthetic",)]
    for table in ("loans", "default_tables", "stressed_default_index"):
        assert rows(demo.home, f"select distinct is_synthetic from marts.{table}") == [(True,)]


def test_promised_columns_exist(demo):
    found = dict(rows(demo.home, "select table_name, list(column_name) from duckdb_columns() group by 1"))
    for table, columns in PROMISED_COLUMNS.items():
        assert set(columns.split()) <= set(found[table])


def test_every_mart_and_column_is_described(demo):
    assert rows(demo.home, "select table_name from duckdb_tables() where comment not like '%One row%'") == []
    query = "select table_name, column_name from duckdb_columns() where not internal and coalesce(comment, '') = ''"
    assert rows(demo.home, query) == []


def test_the_demo_refuses_a_home_with_the_users_own_files(demo_copy):
    (demo_copy / "inbox" / "mine.txt").write_text("mine")
    assert "mine.txt" in run("demo", home=demo_copy, status=2).stderr
    assert (demo_copy / "synthetic").exists()
