"""Tables by state and period, as people type and save them."""

import pandas as pd
import pytest

from python_assets.underwriting.panels import panel_of_file
from tests.economy.made_files import as_csv, workbook

RATES = {("NV", 2006): 0.004, ("NV", 2007): 0.0125, ("NV", 2008): 0.05, ("TX", 2006): 0.008, ("TX", 2008): 0.0}
YEARS = (2006, 2007, 2008)


def long(name, shown, states=None):
    return [["State", "Year", name], *([(states or {}).get(s, s), y, shown(rate)] for (s, y), rate in RATES.items())]


def wide(shown=lambda rate: rate, heading=str):
    rows = ([state, *(shown(RATES[state, y]) if (state, y) in RATES else "" for y in YEARS)] for state in ("NV", "TX"))
    return [["state", *map(heading, YEARS)], *rows, ["United States", 0.01, 0.01, 0.01]]


def yearly(economy):
    found = panel_of_file(economy.table("state_panels"))
    return {(state, year): rate for state, year, rate in found["state", "year", "rate"].drop_nulls().rows()}


FORMS = {
    "long.csv": as_csv(long("foreclosure_rate", float)),
    "names.csv": as_csv(long("Foreclosures started (%)", lambda rate: 100 * rate, {"NV": "nevada", "TX": "Texas"})),
    "commas.csv": as_csv(
        long("Foreclosure rate", lambda r: f"{100 * r:.2f} %".replace(".", ",")), ";", encoding="utf-16"
    ),
    "counts.csv": as_csv(
        [["state", "year", "foreclosure_starts", "loans_outstanding"]]
        + [[*key, round(rate * 20_000), "20,000"] for key, rate in RATES.items()]
    ),
    "quarters.csv": as_csv(
        [["state", "year", "quarter", "foreclosure_rate"], ["TX", 2007, 1, 0.002]]
        + [[*key, quarter, rate * quarter / 10] for key, rate in RATES.items() for quarter in (1, 2, 3, 4)]
    ),
    "mixed.csv": as_csv(
        [["state", "period", "foreclosure_starts"]]
        + [[state, year, rate] for (state, year), rate in RATES.items() if year < 2008]
        + [[s, f"{y}Q{quarter}", rate / 4] for (s, y), rate in RATES.items() if y > 2006 for quarter in (1, 2, 3, 4)]
    ),
    "my foreclosures.csv": as_csv(long("rate", float)),
    "foreclosure_starts.csv": as_csv([["Source: MBA National Delinquency Survey"], *wide()]),
    "foreclosures.csv": as_csv(wide()),
    "Foreclosures from R.csv": as_csv(wide(lambda rate: 100 * rate, "X{}".format)),
    "titled.xlsx": workbook([["Foreclosures started"], [], *wide(heading=int)]),
    "sheet.xlsx": workbook(notes=[["Made up"]], foreclosure_starts=wide()),
}


@pytest.mark.parametrize("name", FORMS)
def test_each_form_gives_the_same_yearly_rates(read, name):
    economy = read({name: FORMS[name]})
    assert yearly(economy) == pytest.approx(RATES)
    assert set(economy.rows("state_panels", "panel", "measure", "loan_group")) == {("own", "foreclosure_starts", "all")}


def test_groups_come_from_a_column_or_from_the_name(read):
    rows = [["state", "year", "loan_group", "foreclosure_rate"], ["NV", 2007, "Prime", 0.01], ["NV", 2007, "All", 0.02]]
    economy = read({"both.csv": as_csv(rows), "sub-prime foreclosures.csv": as_csv(wide())})
    assert set(economy.table("state_panels")["loan_group"]) == {"all", "prime", "subprime"}


def test_a_renamed_table_takes_its_new_names_meaning(read):
    economy = read({"prime foreclosures.csv": as_csv(wide())})
    (economy.home.inbox / "prime foreclosures.csv").rename(economy.home.inbox / "subprime foreclosure inventory.csv")
    assert set(economy.again().rows("state_panels", "loan_group", "measure")) == {("subprime", "delinquency_stock")}


@pytest.mark.parametrize("rows", [long("Risk index", lambda rate: 90 + rate), wide(lambda rate: 90 + rate)])
def test_an_index_of_ones_own(read, rows):
    found = read({"local risk index.csv": as_csv(rows)}).rows("risk_indices", "state", "year", "risk_index")
    assert found == [(*key, 90 + rate) for key, rate in RATES.items()]


@pytest.mark.parametrize(
    ("name", "rows", "words"),
    [
        ("panel.csv", wide(), "put one of foreclosures, delinquency or risk_index in its name"),
        ("months_of_inventory.csv", wide(), "in its name"),
        ("credit_card_delinquency.csv", wide(), "other than mortgages"),
        ("nonprime foreclosures.csv", wide(), "not all, prime or subprime"),
        ("a.csv", [["state", "vintage", "foreclosure_rate"], ["NV", 2007, 0.1]], "not by calendar year"),
        (
            "b.csv",
            [["loan number", "state", "year", "fico", "ltv", "foreclosure"], [1, "NV", 2007, 700, 80, 1]],
            "tape",
        ),
        ("auto_delinq.csv", [["Source: New York Fed Consumer Credit Panel"], *wide()], "not named mortgage_delinq"),
        ("30-89DaysLate.csv", [["RegionType", "Name", "FIPSCode", "2008-01", "2008-02", "2008-03"]], "90 days late"),
    ],
)
def test_a_table_that_may_be_of_something_else_is_skipped_with_the_reason(read, name, rows, words):
    file = read({name: as_csv(rows)}).file
    assert (file["status"], words in file["note"]) == ("skipped", True)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (long("foreclosures", lambda rate: round(1000 * rate)), "Add loans_outstanding"),
        (long("foreclosure_rate", float, {"NV": "Nevda"}), "'Nevda' is not a state"),
        (long("foreclosure_rate", lambda rate: -rate), "outside 0% to 100%"),
        ([["state", "year", "foreclosure_rate", "delinquency_rate"], ["NV", 2007, 1, 2]], "Keep one of them"),
    ],
)
def test_a_faulty_table_is_refused(refusal, rows, words):
    assert words in refusal(as_csv(rows))


def test_the_published_panels_are_read_as_stocks(read, real_data):
    fed, cfpb = (next((real_data / "published").glob(pattern)) for pattern in ("area_report*", "StateMortgages*"))
    panels = read({path.name: path.read_bytes() for path in (fed, cfpb)}).table("state_panels")
    assert set(panels["measure"]) == {"delinquency_stock"}

    sheet = pd.read_excel(fed, "mortgage_delinq", header=8, index_col=0, engine="calamine").drop("allUS")
    expected = {(state, int(column[3:])): value / 100 for (state, column), value in sheet.stack().dropna().items()}
    found = panel_of_file(panels.filter(panel="new_york_fed"))["state", "year", "rate"].drop_nulls().rows()
    assert {(state, year): rate for state, year, rate in found} == pytest.approx(expected)

    nevada = pd.read_csv(cfpb, index_col="Name").loc["Nevada"]
    found = panel_of_file(panels.filter(panel="cfpb", state="NV"))["year", "rate"].drop_nulls().rows()
    assert dict(found) == pytest.approx({y: nevada.filter(like=str(y)).mean() / 100 for y in range(2008, 2018)})
