"""One case to a state, so that the marts show each alone. Homes are worth $100,000, and loans owe $70,000."""

import pytest

from tests.command import caveats, rows, run
from tests.economy.made_files import annual_rows, as_csv, workbook
from tests.leverage.made_panel import text

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("awkward_stock")]

MADE, LAST = 2006 * 12, 2011 * 12 + 11
TAPE = "loan_id,state,borrower_id,origination_date,purpose,segment,amount,ltv,cltv,fico,rate,interest_only"
LIENS = "lien_id,loan_id,borrower_id,lien,origination_date,amount,report_month,balance"
WITH_LIENS = ["AL", "AK", "AZ", "AR", "CA", "CO", "CT", "DE", "FL", "GA", "HI", "KS"]


def month_of(date):
    return 12 * int(date[:4]) + int(date[5:]) - 1


def loan(name, made="2006-01", purpose="purchase", borrower=""):
    """Its junior lien at origination is $5,000."""
    return f"{name},{name[:2]},{borrower},{made},{purpose},portfolio,70000,70,75,745,6,yes"


def history(name, first=MADE, last=LAST, status=lambda month: 0, ending=""):
    return [
        f"{name},{text(month)},{status(month)},{ending if month == last else ''}" for month in range(first, last + 1)
    ]


def lien(name, holder, made, amount, until="2010-12", kind="junior", balance=None, borrower=""):
    """Reported at each quarter's end from 2005."""
    months = [month for month in range(max(month_of(made), 2005 * 12), month_of(until) + 1) if month % 3 == 2]
    return [f"{name},{holder},{borrower},{kind},{made},{amount},{text(month)},{balance or amount}" for month in months]


def junior_liens():
    def other_home(holder, made="2003-01", **options):
        return lien("other", holder, made, 150_000, kind="first", **options)

    return [
        # With one home, every lien counts: this one is older than the purchase, and larger.
        *lien("own", "AL", "2006-02", 72_000, kind="first"),
        *lien("j", "AL", "2004-01", 80_000),
        *lien("closes", "AK", "2007-02", 10_000, until="2008-06"),
        *lien("goes on", "AK", "2008-01", 3_000),
        *(*other_home("AZ"), *lien("j", "AZ", "2006-01", 70_000)),
        *(*other_home("AR"), *lien("j", "AR", "2003-06", 10_000)),
        *(*other_home("CA", until="2005-12"), *lien("j", "CA", "2005-02", 10_000, until="2006-03")),
        *(*other_home("CO"), *lien("j", "CO", "2005-06", 10_000)),
        *(*other_home("CT"), *lien("j", "CT", "2005-06", 10_000)),
        *(*other_home("DE", made="2009-01"), *lien("j", "DE", "2008-06", 10_000)),
        *lien("j", "", "2007-11", 10_000, borrower="two homes"),
        *(*lien("j", "HI", "2007-11", 10_000), *lien("j", "KS", "2007-11", 10_000)),
        *lien("j", "nobody", "2006-01", 10_000),
        # Another book's only report is later than all of these.
        "j,ME,,junior,2006-01,9000,2011-09,9000",
    ]


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder, home = tmp_path_factory.mktemp("stock"), tmp_path_factory.mktemp("home")
    later = {"made": "2008-01", "purpose": "refi"}
    special = {
        **{name: loan(name, purpose="refi") for name in ("CA", "CT")},
        **{"FL": loan("FL", borrower="two homes"), "GA": loan("GA", borrower="two homes", **later)},
        **{"HI": loan("HI", borrower="listed twice"), "KS": loan("KS", borrower="listed twice", **later)},
    }
    histories = {name: history(name, 2008 * 12 if name in ("GA", "KS") else MADE) for name in WITH_LIENS} | {
        "ID": history("ID", last=2009 * 12 + 11, status=lambda month: "REO" if month >= 2009 * 12 else 0),
        "IL": history("IL", first=2009 * 12),
        "IN": history("IN", status=lambda month: ""),
        "IN2": history("IN2", last=2008 * 12, status=lambda month: "", ending="loss"),
    }
    files = {
        "book": [TAPE, *(special.get(name, loan(name)) for name in histories), loan("NV")],
        "book_history": ["loan_id,month,months_delinquent,ending", *(row for own in histories.values() for row in own)],
        "snapshot": [
            f"{TAPE},as_of_date,current_balance,junior_balance,current_fico,county",
            f"{loan('IA')},2009-11,60000,20000,590,19001",
            f"{loan('IA2')},2009-11,0,0,800,",
            f"{loan('ME')},2011-09,70000,,,",
        ],
        "liens": [LIENS, *junior_liens()],
    }
    for name, lines in files.items():
        (folder / f"{name}.csv").write_text("\n".join(lines))
    states = [*WITH_LIENS, "ID", "IL", "IN", "IA", "ME", "NV"]
    flat = [(state, year, quarter, 100) for state in states for year in range(2000, 2012) for quarter in (1, 2, 3, 4)]
    (folder / "hpi_at_state.csv").write_bytes(as_csv(flat))
    halving = [["IA", "Made", 19001, year, 200 if year < 2008 else 100] for year in range(2000, 2012)]
    (folder / "county.xlsx").write_bytes(workbook(annual_rows(["State", "County", "FIPS code"], halving)))
    run("build", folder, home=home)
    return home


def series(home, column, state, mart="leverage_summary", where="weighting = 'count'"):
    return dict(rows(home, f"select quarter, {column} from marts.{mart} where group_name = '{state}' and {where}"))


def backtest(home, column, group):
    return series(home, column, group, "leverage_backtest", "calibration = 'published' and scenario = 'base'")


@pytest.mark.parametrize(
    ("state", "expected"),
    [
        ("AL", {"2006Q1": 80_000, "2010Q4": 80_000, "2011Q1": 5_000}),
        ("AK", {"2006Q4": 0, "2007Q1": 10_000, "2008Q2": 13_000, "2008Q3": 3_000}),
        *((state, {"2006Q1": 0, "2009Q1": 0}) for state in ("AZ", "AR", "CA", "CO")),
        ("CT", {"2006Q1": 10_000}),
        ("DE", {"2008Q4": 10_000, "2009Q1": 0}),
        *((state, {"2007Q4": 10_000, "2008Q1": 0}) for state in ("FL", "HI")),
        *((state, {"2008Q1": 10_000}) for state in ("GA", "KS")),
        ("ME", {"2011Q3": 9_000}),
        ("IL", {"2009Q1": 5_000}),
    ],
)
def test_junior_liens_follow_the_appendix(home, state, expected):
    found = series(home, "mean_cltv_pct", state)
    assert {quarter: round(1000 * (found[quarter] - 70)) for quarter in expected} == expected


def test_each_lien_that_is_parted_from_a_loan_has_its_reason(home):
    query = "select named_id, reason, is_matched, matched_until::text from marts.junior_lien_matches where reason > ''"
    assert set(rows(home, query)) == {
        ("AZ", "as_large_as_first", False, None),
        ("AR", "nearer_another_first", False, None),
        ("CA", "closed_with_refinance", False, None),
        ("CO", "before_purchase", False, None),
        ("DE", "nearer_another_first", True, "2008-12-01"),
        ("two homes", "nearer_another_first", True, "2007-12-01"),
        ("HI", "nearer_another_first", True, "2007-12-01"),
        ("nobody", "no_such_loan", False, None),
    }
    assert "1 name no loan" in caveats(home, "junior_liens")


def test_a_loan_leaves_the_stock_as_a_default_when_its_property_is_taken(home):
    assert max(series(home, "loan_count", "ID")) == "2008Q4"
    realized = backtest(home, "realized_delinquency_rate", "ID")
    assert (realized["2006Q4"], realized["2007Q1"]) == (0, 1)


def test_a_history_that_starts_late_is_filled_in_but_not_followed(home):
    late = series(home, "serious_delinquency_rate", "IL")
    assert (len(late), late["2006Q1"], late["2008Q4"], late["2009Q1"]) == (24, None, None, 0)
    assert min(backtest(home, "loan_count", "IL")) == "2009Q1"
    assert "6.2% of the histories of book" in caveats(home, "leverage_survivors")


def test_loans_without_a_status_are_not_followed_since_only_their_losses_show(home):
    assert backtest(home, "realized_delinquency_rate", "IN") == {}
    # IL and both of IN, of the 14 loans that were then outstanding.
    assert backtest(home, "followed_share", "all")["2007Q1"] == pytest.approx(11 / 14)
    assert backtest(home, "realized_delinquency_rate", "all")["2007Q1"] is None


def test_a_snapshot_counts_in_its_own_quarter_with_todays_balances_and_score(home):
    assert series(home, "[loan_count, mean_ltv_pct, mean_cltv_pct]", "IA") == {"2009Q4": pytest.approx([1, 120, 160])}
    where = "calibration = 'published' and scenario = 'base'"
    assert series(home, "projected_delinquency_rate", "IA", "leverage_stress_test", where) == {"2009Q4": 0.546}
    assert rows(home, "select quarter, frequency from marts.leverage_basis where area_type = 'county'") == [
        ("2009Q4", "year")
    ]
    assert "of snapshot only in 2009Q4, 2011Q3" in caveats(home, "leverage_stock_changes")


def test_a_loan_that_nothing_shows_outstanding_is_left_out(home):
    assert series(home, "loan_count", "NV") == {}
    assert "19 of the 20 loaded loans" in caveats(home, "leverage_loans")
