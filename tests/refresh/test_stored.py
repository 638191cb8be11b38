"""What a release records, and homes of an earlier format."""

import hashlib
import json
import shutil
import zipfile
from importlib.metadata import version

import duckdb
import pytest

from python_assets.home import Home
from python_assets.releases.database import attach_release
from python_assets.releases.figures import LABELS, crossed_figures, read_figures
from tests.command import rows, run
from tests.refresh.planted import last_materializations


def test_a_release_records_what_it_was_made_from(demo):
    [listed] = json.loads(run("releases", "--format", "json", home=demo.home).stdout)
    assert (listed["release"], listed["seed"], listed["version"]) == (1, 0, version("mortgage-risk"))
    assert json.loads(listed["settings"])["filters"] == {"min_ltv_pct": 25, "max_cltv_pct": 135}
    with zipfile.ZipFile(demo.home / "synthetic" / "2007Q1.zip") as archive:
        [member] = archive.namelist()
        digest = hashlib.sha256(archive.read(member)).hexdigest()
    query = f"select fingerprint from releases.inputs where path like '%2007Q1.zip%{member}'"
    assert rows(demo.home, query) == [(digest[:24],)]


def test_a_release_keeps_the_series_and_no_single_loan(demo):
    with duckdb.connect(demo.home / "releases" / "0001" / "release.duckdb", read_only=True) as release:
        assert not release.sql("from duckdb_columns() where column_name in ('loan_id', 'line')").fetchall()
        for table in ("stressed_default_index", "risk_series", "hcai_index", "default_tables"):
            query = f"from marts.{table} order by all"
            assert release.sql(query).fetchall() == rows(demo.home, query) != []


def test_a_releases_loans_on_its_own_tables_give_its_figures(demo):
    with duckdb.connect() as database:
        attach_release(database, Home(demo.home), 1, "kept_release")
        published = read_figures(database, "kept_release")
        for measure in LABELS:
            expected = {key: value for key, (value, _) in published.items() if key[0] == measure and value is not None}
            assert len(expected) > 100
            assert crossed_figures(database, "kept_release", "kept_release", measure) == pytest.approx(expected)


def test_assets_carry_counts_figures_and_previews_but_show_no_loan(demo):
    made = last_materializations(demo.home)
    assert made["lake/loan_files"]["dagster/row_count"] > 100
    [(count, latest)] = rows(
        demo.home,
        "select (select count(*) from marts.loans), stressed_default_rate from marts.stressed_default_index "
        "where frequency = 'quarter' and segment = 'all' and purpose = 'all' order by period desc limit 1",
    )
    assert made["marts/loans"]["dagster/row_count"] == count
    assert made["warehouse"]["latest_quarter_rate"] == latest
    previewed = {name for name, metadata in made.items() if "preview" in metadata}
    assert previewed >= {"marts/hcai_index", "economy/house_prices", "estimates/coefficients"}
    assert not previewed & {"marts/loans", "lake/fannie_months", "imputed/values", "analyses/predictions"}
    assert all("dagster/row_count" in metadata for name, metadata in made.items() if name.startswith("marts/"))


def test_a_home_of_format_1_keeps_its_warehouse_as_release_1(demo, demo_copy):
    shutil.rmtree(demo_copy / "releases")
    (demo_copy / "mortgage-risk-home.json").write_text('{"format_version": 1}')
    with duckdb.connect(demo_copy / "warehouse.duckdb") as database:
        database.execute("drop schema releases cascade; drop table marts.hcai_index")
        database.execute("alter table marts.build_info drop column pinned_release")
    assert "5,000 read" in run("status", home=demo_copy).stdout

    assert "kept as release 1" in run("build", home=demo_copy).stderr
    assert json.loads((demo_copy / "mortgage-risk-home.json").read_text()) == {"format_version": 2}
    query = "from marts.risk_series order by all"
    kept = run("sql", query, "--release", 1, "--format", "csv", home=demo_copy).stdout
    assert kept == run("sql", query, "--format", "csv", home=demo.home).stdout
    (demo_copy / "settings.toml").write_text("calibration.pinned_release = 1")
    assert "before calibrations were kept" in run("build", home=demo_copy, status=2).stderr
