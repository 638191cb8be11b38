"""The user's scenarios, population and junior liens, from their files to the tables that dbt reads."""

import polars as pl
import pytest

from python_assets.economy.tables import SCHEMAS
from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.leverage.inputs import own_tables
from python_assets.progress import Progress
from python_assets.settings import LeverageSettings
from python_assets.sources.catalog import update_lake
from python_assets.sources.lake import Lake
from tests.economy.made_files import workbook

SCENARIOS = "scenario,state,price_change_pct\n"
POPULATION = "quarter,state,delinquent,min_balance,population_loans\n"


@pytest.fixture
def read(tmp_path):
    def read(falls=(), **files):
        home = Home(tmp_path / "home").create()
        for name, content in files.items():
            (home.inbox / f"{name}.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        catalog = update_lake(home, 0.01, Progress())
        settings = LeverageSettings(price_falls_pct=list(falls))
        tables = own_tables(Lake(home), catalog, settings, pl.DataFrame(schema=SCHEMAS["delineations"]))
        return tables | {"notes": " ".join(catalog["note"].drop_nulls())}

    return read


@pytest.mark.parametrize(
    "content",
    [
        SCENARIOS + "bust,FL,-22.5\n",
        "Scenario Name;State;HPI change\r\nBust;Florida;-22,5%\r\n",
        SCENARIOS + "BUST,fl,\N{MINUS SIGN}22.5\n",
        "scenario,state,price_change\nbust,FL,-0.225\n",
        workbook([["Our scenarios"], [], ["Scenario", "State", "Price change"], ["Bust", "FL", -22.5]]),
    ],
    ids=["plain", "european", "minus sign", "fraction", "workbook"],
)
def test_a_scenario_as_people_save_it_leaves_other_places_unchanged(read, content):
    assert read(shocks=content)["scenarios"].rows() == [("bust", None, None, 0), ("bust", "FL", None, -0.225)]


def test_fractions_and_unread_columns_are_said(read):
    notes = read(shocks="scenario,county name,price_change\nbust,Lee,-0.2\n")["notes"]
    assert "read as fractions" in notes and "not read: county name" in notes


def test_a_flat_fall_is_named_for_its_size(read):
    assert read(falls=[12.5])["scenarios"].rows() == [("fall_12_5", None, None, -0.125)]


def test_a_populations_bucket_runs_up_to_the_next_of_its_place(read):
    rows = "2016Q1,AZ,no,250000,5\n2016Q1,AZ,no,0,7\n2016Q1,AZ,yes,,3\n2016Q1,TX,no,100000,2\n"
    found = read(population=POPULATION + rows)["population"].select("population_loans", "min_balance", "balance_under")
    assert found.rows() == [(7, None, 250_000), (5, 250_000, None), (3, None, None), (2, 100_000, None)]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a": SCENARIOS + "Base,,-5\n"}, r"a.csv, line 2: the scenario 'base' has the name of one of the paper's"),
        ({"a": SCENARIOS + "x,FL,-5\nx,FL,-6\n"}, "two price changes for one place"),
        ({"a": SCENARIOS + "x,FL,-5\n", "b": SCENARIOS + "x,TX,-6\n"}, r"is also in \S*b.csv"),
        ({"a": SCENARIOS + "x,FL,-5\nx,Floridda,-6\n"}, r"(?s)a.csv.*Floridda"),
        ({"a": SCENARIOS + "x,FL,-100\n"}, r"(?s)a.csv.*outside -99 to 500"),
        ({"a": SCENARIOS + "x,TX,-5\nx,FL,\n"}, r"(?s)a.csv.*no price_change"),
        ({"a": "scenario,state,msa,price_change\nx,,,\nx,TX,,-5\n"}, "line 2: the row has only one value"),
        ({"a": POPULATION + "2016Q1,AZ,no,0,5\n,TX,no,0,5\n"}, "line 3: it has no quarter"),
        ({"a": POPULATION + "2016Q1,AZ,no,0,5\n2016Q1,AZ,,0,5\n"}, "`delinquent` is blank"),
        ({"a": POPULATION + "2016Q1,AZ,no,0,5\n2016Q1,AZ,no,,6\n"}, "another row is for the same loans"),
        ({"a": "quarter,population_loans\n2016Q1,5\n"}, "with no state"),
        ({"a": "lien_id,origination_date,report_month,balance\n1,2006-01,2007-01,5\n"}, "--map loan_id=COLUMN"),
    ],
)
def test_a_table_that_would_mislead_is_refused(read, files, message):
    with pytest.raises(UserError, match=message):
        read(**files)
