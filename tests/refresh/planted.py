"""A market of two cells, whose index can be worked out in one's head, and ways to look into a home."""

import dagster as dg

from orchestration.instance import open_instance
from python_assets.home import Home
from tests.agency_files import freddie_month, freddie_origination, write_rows
from tests.command import rows

# Each cell of the cohort has ten loans, and so takes its own rate.
SETTINGS = "[stressed_default]\nmin_cell_loans = 5\n"
SAFE, RISKY = 740, 650


def write_quarter(folder, quarter, safe, risky):
    scores = [SAFE] * safe + [RISKY] * risky
    loans = [freddie_origination(_id(quarter, n), credit_score=score) for n, score in enumerate(scores)]
    return write_rows(folder / f"orig_{quarter}.txt", loans)


def write_cohort(folder, safe_defaults, risky_defaults):
    write_quarter(folder, "2006Q1", 10, 10)
    defaults = [n < count for count in (safe_defaults, risky_defaults) for n in range(10)]
    months = [
        freddie_month(_id("2006Q1", n), "2010-01", ending_code="03" if is_default else "01")
        for n, is_default in enumerate(defaults)
    ]
    write_rows(folder / "perf_2006Q1.txt", months)


def plant(home, settings=""):
    """The safe cell's rate is 10% and the risky one's 40%, so 2006Q1 reads 25% and 2018Q1 17.5%."""
    write_cohort(home / "inbox", 1, 4)
    write_quarter(home / "inbox", "2018Q1", 3, 1)
    (home / "settings.toml").write_text(SETTINGS + settings)
    return home


def _id(quarter, number):
    return f"F{quarter[2:]}{number:07}"


def index(home):
    query = """select period, round(stressed_default_rate, 9) from marts.stressed_default_index
               where frequency = 'quarter' and segment = 'all' and purpose = 'all'"""
    return dict(rows(home, query))


def release_history(home):
    return dict(rows(home, "select release, accepted_checks from releases.history"))


def assert_same_marts(home, other):
    names = "select table_name from duckdb_tables() where schema_name = 'marts' order by 1"
    assert rows(home, names) == rows(other, names) != []
    for (table,) in rows(home, names):
        query = f"select * from marts.{table} order by all"
        assert rows(home, query) == rows(other, query), table


def last_materializations(home):
    """Each asset's metadata in the last run, by its name."""
    with open_instance(Home(home)) as instance:
        [run] = instance.get_runs(dg.RunsFilter(job_name="build"), limit=1)
        events = instance.all_logs(run.run_id, of_type=dg.DagsterEventType.ASSET_MATERIALIZATION)
    made = (event.asset_materialization for event in events)
    return {each.asset_key.to_user_string(): {k: v.value for k, v in each.metadata.items()} for each in made}


def remade(home):
    return {name for name, metadata in last_materializations(home).items() if not metadata.get("reused")}
