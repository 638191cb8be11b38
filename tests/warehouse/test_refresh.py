"""One home through a series of builds. Each test takes up where the last left off."""

import duckdb
import pytest

from tests.agency_files import freddie_month, freddie_origination, write_rows
from tests.command import caveats, rows, run

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("refresh")]

MARTS = "select table_name from duckdb_tables() where schema_name = 'marts' and table_name != 'build_info'"
SETTINGS = "[filters]\nmin_ltv_pct = 50\n[stressed_default]\nmin_cell_loans = 5\n"
# Loans of March 2007: their last month, and how they ended.
COHORT = [
    *[("2008-01", "03")] * 2,
    *[("2008-01", "01")] * 3,
    ("2010-01", "01"),
    ("2012-01", "03"),
    *[("2012-01", "01")] * 2,
    ("2020-12", None),
    # Cut short. Of the four complete histories that outlive it, one defaults.
    ("2010-01", None),
]


def write_cohort(folder, cohort):
    ids = [f"F07Q1{number:07}" for number in range(len(cohort))]
    write_rows(folder / "orig_2007Q1.txt", map(freddie_origination, ids))
    months = [freddie_month(id, month, ending_code=code) for id, (month, code) in zip(ids, cohort, strict=True)]
    write_rows(folder / "perf_2007Q1.txt", months)


def write_quarter(folder, quarter, ltvs):
    loans = [freddie_origination(f"F{quarter[2:]}{number:07}", ltv_pct=ltv) for number, ltv in enumerate(ltvs)]
    return write_rows(folder / f"orig_{quarter}.txt", loans)


def index(home):
    query = """select period, (loan_count, round(stressed_default_rate, 9)) from marts.stressed_default_index
               where frequency = 'quarter' and segment = 'all' and purpose = 'all'"""
    return dict(rows(home, query))


def contents(home):
    return {table: rows(home, f"from marts.{table} order by all") for (table,) in rows(home, MARTS)}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("refresh")


@pytest.fixture(scope="module")
def home(folder):
    write_cohort(folder / "files", COHORT)
    write_quarter(folder / "files", "2018Q1", [75, 75, 40])
    write_quarter(folder / "files", "2018Q2", [75])
    write_quarter(folder / "more", "2018Q3", [75, 75])
    (folder / "home").mkdir()
    (folder / "home" / "settings.toml").write_text("[stressed_default]\nmin_cell_loans = 5\n")
    run("build", folder / "files", folder / "more", "--quarters", "2018Q1:2018Q1", home=folder / "home")
    return folder / "home"


def test_one_quarter_is_scored_on_the_whole_cohort_and_a_cut_history_at_its_survivors_rate(home):
    assert index(home) == {"2018Q1": (3, round((3 + 1 / 4) / 11, 9))}
    assert "14 loans of 2007Q1, 2018Q2 to 2018Q3" in caveats(home, "quarters_not_built")
    assert "1 history cut short" in caveats(home, "censored")


def test_nothing_runs_when_nothing_has_changed(home):
    published = (home / "warehouse.duckdb").stat().st_mtime_ns
    assert "Nothing has changed" in run("build", "--quarters", "2018Q1", home=home).stderr
    assert (home / "warehouse.duckdb").stat().st_mtime_ns == published


def test_an_unusable_file_publishes_nothing_and_is_not_remembered(home, folder):
    before = contents(home)
    (folder / "cut.zip").write_bytes(b"PK\x03\x04" + bytes(100))
    assert "cut.zip" in run("build", folder / "cut.zip", home=home, status=2).stderr
    assert contents(home) == before
    assert "cut.zip" not in run("status", home=home).stdout


def test_changes_are_taken_in_while_a_reader_holds_the_warehouse(home, folder):
    write_cohort(folder / "files", COHORT[:-1])
    write_quarter(folder / "files", "2018Q2", [75, 75, 75, 75])
    (folder / "files" / "cut.zip").write_bytes(b"PK\x03\x04" + bytes(100))
    (home / "settings.toml").write_text(SETTINGS)
    assert "Touched since" in run("status", home=home).stdout
    with duckdb.connect(home / "warehouse.duckdb", read_only=True) as analyst:
        run("build", "--forget", folder / "more", "--quarters", "2018Q2:2018Q4", "--skip-unusable", home=home)
        assert analyst.sql("select count(*) from marts.loans").fetchall() == [(3,)]
    assert index(home) == {"2018Q1": (2, 0.3), "2018Q2": (4, 0.3)}
    assert "cut.zip" in caveats(home, "unusable_input")


def test_a_failed_check_leaves_the_warehouse_as_it_was(home):
    before = (home / "warehouse.duckdb").read_bytes()
    with duckdb.connect(home / "dbt" / "build.duckdb") as database:
        database.execute("insert into intermediate.int_loans_screened from intermediate.int_loans_screened")
    failed = run("build", "--quarters", "2019Q1", "--skip-unusable", home=home, status=1)
    assert "--accept each_loan_is_screened_once" in failed.stderr
    assert (home / "warehouse.duckdb").read_bytes() == before


def test_nor_can_the_unchecked_marts_be_published_alone(home):
    import dagster as dg

    from orchestration.definitions import definitions_for
    from python_assets.home import Home

    definitions = definitions_for(Home(home))
    with dg.DagsterInstance.from_config(str(home / "dagster")) as instance, pytest.raises(dg.Failure) as refusal:
        dg.materialize(
            definitions.assets,
            selection="warehouse",
            instance=instance,
            resources={"home": Home(home), "dbt": definitions.resources["dbt"]},
        )
    assert "intermediate/int_loans_screened" in str(refusal.value)


def test_the_build_after_a_failed_check_needs_no_clean_up(home):
    run("build", "--skip-unusable", "--accept", "each_quarter_is_listed_once", home=home)
    assert index(home) == {"2007Q1": (10, 0.3), "2018Q1": (2, 0.3), "2018Q2": (4, 0.3)}
    query = "select accepted_checks from releases.history order by release desc limit 1"
    assert rows(home, query) == [("each_quarter_is_listed_once",)]
