import csv
import io
import json
import re
import socket
import subprocess
import sys

import duckdb
import pytest

from tests.command import rows, run


def test_sql_gives_the_same_rows_in_each_format(demo):
    query = "select period, loan_count from marts.stressed_default_index where purpose = 'all' order by all limit 5"
    expected = rows(demo.home, query)
    as_json = json.loads(run("sql", query, "--format", "json", home=demo.home).stdout)
    assert [(row["period"], row["loan_count"]) for row in as_json] == expected
    header, *as_csv = csv.reader(io.StringIO(run("sql", "-", "--format", "csv", home=demo.home, input=query).stdout))
    assert header == ["period", "loan_count"]
    assert [(period, int(count)) for period, count in as_csv] == expected
    table = run("sql", query, home=demo.home).stdout.splitlines()[2:]
    assert [line.split() for line in table] == [[period, str(count)] for period, count in expected]


def test_text_stays_text_and_null_stays_null(demo):
    query = "select '=1+1' as a, -2.5 as b, null as c, chr(27) || '[2J' as d, 'nan'::double as e"
    assert run("sql", query, "--format", "csv", home=demo.home).stdout.splitlines()[1].startswith("'=1+1,-2.5,,")
    expected = {"a": "=1+1", "b": -2.5, "c": None, "d": "\x1b[2J", "e": None}
    assert json.loads(run("sql", query, "--format", "json", home=demo.home).stdout) == [expected]
    assert run("sql", query, home=demo.home).stdout.split()[-3:] == ["NULL", "\\x1b[2J", "nan"]


def test_a_long_table_says_that_it_is_cut_and_csv_is_whole(demo):
    assert "first 1,000 rows" in run("sql", "from range(25000)", home=demo.home).stderr
    assert len(run("sql", "from range(25000)", "--format", "csv", home=demo.home).stdout.splitlines()) == 25_001


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("delete from marts.loans", "read-only"),
        ("copy marts.loans to 'out.csv'", "disabled"),
        ("select * from marts.lons", "loans"),
        (" -- nothing", "empty"),
    ],
)
def test_a_query_that_cannot_run_gets_a_message(demo, tmp_path, query, cause):
    assert cause in run("sql", query, home=demo.home, status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


def test_status_shows_the_inputs_counts_and_caveats(demo):
    shown = run("status", home=demo.home).stdout
    for expected in (str(demo.home / "synthetic"), "5,000 read", "calibration rests on", "synthetic loans"):
        assert expected in shown
    assert "Touched since" not in shown
    assert "Gone since" not in shown


def test_status_notices_a_deleted_file(demo_copy):
    deleted = min((demo_copy / "synthetic").rglob("*.zip"))
    deleted.unlink()
    assert f"{deleted.name} (1 in all)" in run("status", home=demo_copy).stdout


def test_status_reads_a_warehouse_from_before_the_bands_and_the_shocks(demo_copy):
    before = run("status", home=demo_copy).stdout
    with duckdb.connect(demo_copy / "warehouse.duckdb") as database:
        database.execute("drop table marts.house_price_shocks")
        for column in ("lower_bound", "upper_bound"):
            database.execute(f"alter table marts.stressed_default_index drop column {column}")
    after = run("status", home=demo_copy).stdout
    band = re.compile(r"\d\.\d-\d+\.\d%")
    assert (len(band.findall(before)), len(band.findall(after))) == (6, 0)
    assert "Shocks:" in before
    assert "5,000 read" in after


def test_a_moved_home_is_still_up_to_date(demo_copy):
    assert "Nothing has changed" in run("build", home=demo_copy).stderr


def test_reading_commands_make_no_home(tmp_path):
    assert "Nothing is built yet" in run("status", home=tmp_path / "home").stdout
    assert "no warehouse" in run("sql", "select 1", home=tmp_path / "home", status=2).stderr
    assert not list(tmp_path.iterdir())


def test_the_home_option_beats_the_environment(demo, tmp_path):
    assert "5,000 read" in run("status", "--home", demo.home, home=tmp_path).stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["build"], "mortgage-risk demo"),
        (["build", "absent.zip"], "absent.zip: there is no such file"),
        (["build", "~$book.xlsx"], "~$book.xlsx: there is no such file"),
        (["build", ""], "a path is empty"),
        (["sql", "select 1", "--home", "~nobody-at-all"], "no warehouse"),
        (["sql", "select '\udce9'"], "not UTF-8"),
        (["build", "--quarters", "2008Q1:2007Q1"], "ends before it starts"),
        (["build", "--quarters", "last year"], "Write it like 2007Q1:2008Q4"),
        (["build", "--quarters", "1970Q1"], "Choose between 1990Q1"),
        (["build", "--forget", "never.zip"], "not a registered input"),
        (["demo", "--loans", "0"], "--loans"),
    ],
)
def test_wrong_usage(tmp_path, arguments, message):
    assert message in run(*arguments, home=tmp_path / "home", status=2, cwd=tmp_path).stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[filters]\nmin_ltv = 3", "filters.min_ltv: no such setting"),
        ("[stressed_default]\ncohort_first_year = 2009", "is after cohort_last_year"),
        ("[inputs]\nmax_reject_share = 5", "inputs.max_reject_share"),
        ("[check]\nmax_index_jump = 0.1", "check: no such setting"),
        ("[checks]\nmax_index_jump = 2", "checks.max_index_jump"),
        ('[refresh]\ncron = "quarterly"', "give minute, hour, day"),
        ('[refresh]\ntimezone = "Eastern"', "no such time zone"),
        ('[workers]\nredis_url = "localhost"', "workers.postgres_url"),
        ("memory 4", "cannot be read as TOML"),
    ],
)
def test_a_mistake_in_the_settings(tmp_path, text, message):
    (tmp_path / "settings.toml").write_text(text)
    error = run("build", home=tmp_path, status=2).stderr
    assert "settings.toml" in error
    assert message in error


def test_a_folder_with_the_users_own_dbt_project_is_not_taken_for_a_home(tmp_path):
    (tmp_path / "dbt").mkdir()
    assert "not a mortgage-risk home" in run("demo", home=tmp_path, status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["dbt"]


def test_a_home_of_a_later_format_is_refused(tmp_path):
    (tmp_path / "mortgage-risk-home.json").write_text('{"format_version": 999}')
    assert "Upgrade" in run("build", home=tmp_path, status=2).stderr


def test_ui_on_a_port_in_use(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port" in run("ui", "--port", taken.getsockname()[1], home=tmp_path, status=2).stderr


def test_ui_refuses_a_home_whose_settings_dagster_would_miss(demo):
    assert "square brackets" in run("ui", home=demo.home, status=2).stderr


def test_quick_commands_import_neither_dagster_nor_dbt():
    modules = "orchestration.cli.main, orchestration.cli.querying, orchestration.cli.status, orchestration.cli.building"
    code = f"import sys, {modules}; print(sorted({{'dagster', 'dbt', 'sklearn'}} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"
