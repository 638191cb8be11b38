"""`score` and `what-if` on the demo's warehouse."""

import re
import shutil

import duckdb
import pandas as pd
import pytest
from filelock import FileLock
from scipy.stats import percentileofscore

from tests.command import frame, rows, run
from tests.scoring.running import invoke, score, what_if
from tests.tapes.made_tapes import save

FIGURES = ["hcai_normal", "hcai_stressed", "hcai", "hcai_borrower_risk", "warehouse_hcai", "is_in_hcai_population"]
FIGURES += ["stressed_default_rate", "shock_cltv_pct", "shock_stressed_default_rate"]
AS_TAPE = """select loan_id, origination_month, segment, amount, interest_rate_pct, term_months, ltv_pct,
    if(hcai_cltv_bucket = 'average', null, cltv_pct) as cltv,
    if(is_refinance_type_imputed, 'refi', purpose) as purpose, if(is_dti_imputed, null, dti_pct) as dti,
    if(is_credit_score_imputed, null, credit_score) as credit_score, state, zip3, msa, occupancy, property_type,
    unit_count, rate_type, initial_fixed_months, documentation, amortization, has_prepayment_penalty, is_harp
    from marts.loans order by source, loan_id"""
LOAN = {
    "loan_id": "new",
    "origination_date": "2007-05",
    "amount": 200_000,
    "ltv": 80,
    "dti": 35,
    "fico": 730,
    "st": "AZ",
}


@pytest.fixture(scope="module")
def built(demo):
    return frame(demo.home, "from marts.loans order by source, loan_id")


@pytest.fixture(scope="module")
def tape(demo, tmp_path_factory):
    return save(tmp_path_factory.mktemp("tape") / "tape.csv", frame(demo.home, AS_TAPE).to_csv(index=False))


@pytest.fixture(scope="module")
def scored(demo, tape):
    return score(tape, home=demo.home)


def few(tmp_path, home, *changes):
    return score(
        save(tmp_path / "few.csv", pd.DataFrame([LOAN | each for each in changes]).to_csv(index=False)), home=home
    )


def test_the_warehouses_own_loans_get_the_figures_that_the_build_gave_them(built, scored):
    assert built["is_dti_imputed"].any() and built["shock_stressed_default_rate"].notna().any()
    pd.testing.assert_frame_equal(scored[0][FIGURES], built[FIGURES], check_dtype=False, rtol=1e-13)
    assert scored[0]["note"].str.contains("DTI imputed as").equals(built["is_dti_imputed"].astype("boolean"))
    assert scored[0]["note"].str.contains("synthetic").all()


def test_a_percentile_is_among_the_loans_of_the_quarter_or_of_a_thin_quarters_year(built, scored):
    scores, quarters = scored[0], built["origination_quarter"]
    is_full = quarters.groupby(quarters).transform("size") >= 100
    has_year = quarters.groupby(quarters.str[:4]).transform("size") >= 100
    assert is_full.any() and (has_year & ~is_full).any()
    assert scores["market_period"][has_year].tolist() == quarters.where(is_full, quarters.str[:4])[has_year].tolist()
    assert scores["note"][~has_year].str.contains("set against the market of").all()
    for loan in scores.dropna(subset="stressed_default_rate").iloc[::40].itertuples():
        peers = built["stressed_default_rate"][quarters.str.startswith(loan.market_period)].dropna()
        expected = percentileofscore(peers, loan.stressed_default_rate, kind="mean")
        assert loan.stressed_default_percentile_pct == pytest.approx(expected, abs=1e-5)


def test_the_summary_has_the_market_of_the_same_period(demo, built, tmp_path):
    scores, messages = few(tmp_path, demo.home, {}, {"fico": 600, "amount": 600_000})
    peers = built[built["origination_quarter"].str.startswith(str(scores["market_period"][0]))]
    for label, name, market in (
        ("Stressed default rate", "stressed_default_rate", peers),
        ("HCAI", "hcai", peers[peers["is_in_hcai_population"]]),
    ):
        market = market.dropna(subset=name)
        means = [scores[name].mean(), scores[name] @ [0.25, 0.75], market[name].mean()]
        means.append(market[name] @ market["amount"] / market["amount"].sum())
        assert re.search(f"{label} +2 +" + " +".join(f"{mean:.3%}" for mean in means), messages)


def test_a_new_loans_missing_values_are_drawn_whatever_else_is_on_the_tape(demo, tmp_path):
    alone, _ = few(tmp_path, demo.home, {"loan_id": "other"}, {"dti": None})
    among, _ = few(tmp_path, demo.home, {"dti": None}, *({"loan_id": n, "fico": None, "dti": 60} for n in range(50)))
    assert (alone["note"][1], alone["stressed_default_rate"][1]) == (
        among["note"][0],
        among["stressed_default_rate"][0],
    )
    drawn = int(re.search(r"DTI imputed as (\d+)", alone["note"][1])[1])
    told, _ = few(tmp_path, demo.home, {"dti": drawn})
    assert told["stressed_default_rate"][0] == alone["stressed_default_rate"][1]
    assert alone["hcai"][1] == 0.024


def test_each_missing_figure_has_its_reason(demo, tmp_path):
    cases = {
        "no table for its segment": {"segment": "fha"},
        "term unknown": {"term": None},
        "no shock rate: no house prices": {"st": "PR"},
        "no percentile: no origination date": {"origination_date": None},
        "leave such loans out: ltv_too_low": {"ltv": 20},
        'not used: st "Atlantis"': {"st": "Atlantis"},
    }
    scores, _ = few(tmp_path, demo.home, *({"segment": "gse", "term": 360} | each for each in cases.values()))
    assert [reason for reason, note in zip(cases, scores["note"], strict=True) if reason not in note] == []
    assert scores["stressed_default_rate"].isna().tolist() == [True, True, False, False, False, False]


def test_an_undated_tape_is_set_against_the_latest_period(demo, tmp_path):
    scores, messages = few(tmp_path, demo.home, {"origination_date": None})
    [(year,)] = rows(
        demo.home,
        "select left(origination_quarter, 4) from marts.loans group by 1 having count(*) >= 100 "
        "order by 1 desc limit 1",
    )
    assert str(scores["market_period"][0]).startswith(year) and re.search(f"origination_date += {year}Q", messages)


def light_copy(demo, folder):
    for name in ("warehouse.duckdb", "mortgage-risk-home.json"):
        shutil.copy(demo.home / name, folder)
    return folder


def test_scoring_does_not_wait_for_a_refresh(demo, tape, tmp_path):
    home = light_copy(demo, tmp_path)
    (home / "dbt").mkdir()
    with FileLock(home / "build.lock"), duckdb.connect(home / "dbt" / "build.duckdb"):
        assert "Stressed default rate" in run("score", tape, home=home, timeout=120).stdout


def test_a_warehouse_of_an_earlier_release_gives_the_hcai_and_says_to_build(demo, tmp_path):
    with duckdb.connect(light_copy(demo, tmp_path) / "warehouse.duckdb") as database:
        database.execute("drop table marts.scored_cells; drop table marts.hcai_index")
    scores, messages = few(tmp_path, tmp_path, {})
    assert scores["hcai"][0] == 0.018 and "earlier release" in messages
    assert "earlier release" in invoke("what-if", "--bar", "risky", home=tmp_path, status=2).stderr
    assert "Loans:" in invoke("status", home=tmp_path).stdout


@pytest.mark.parametrize("on_tape", [False, True])
def test_what_if_against_the_loans_that_are_left(demo, built, tape, on_tape):
    rules = ["--min-score", 680, "--max-cltv", 90, "--max-dti", 43, "--bar", "adjustable", "--quarters", "2005:2007"]
    result, messages = what_if(*[tape] * on_tape, *rules, "--by", "year", home=demo.home)
    loans = built[built["origination_quarter"].between("2005", "2008")]
    is_barred = (loans["credit_score"] < 680) & ~loans["is_credit_score_imputed"]
    is_barred |= (loans["dti_pct"] > 43) & ~loans["is_dti_imputed"]
    is_barred |= (loans["cltv_pct"] > 90) | (loans["rate_type"] == "adjustable")
    for group, before in (("all", loans), ("2006", loans[loans["origination_quarter"].str.startswith("2006")])):
        for column, part in (("before", before), ("after", before[~is_barred[before.index]])):
            inside = part[part["is_in_hcai_population"]]
            expected = {"loan_count": len(part), "balance": part["amount"].sum(), "hcai": inside["hcai"].mean()}
            expected["hcai_by_balance"] = inside["hcai"] @ inside["amount"] / inside["amount"].sum()
            expected |= part[["stressed_default_rate", "shock_stressed_default_rate"]].mean().to_dict()
            assert result.loc[group, column][list(expected)].to_dict() == pytest.approx(expected)
    assert "no borrower adapts" in messages
    assert f"({loans['is_dti_imputed'].sum()} do not report it" in messages


def test_what_if_bars_each_product(demo, tmp_path):
    products = {"adjustable": {"rate_type": "7/1 ARM"}, "low-documentation": {"documentation": "low"}}
    products |= {"40-year": {"term": 480}, "cash-out": {"purpose": "C"}}
    products |= {"investor": {"occupancy": "I"}, "second-home": {"occupancy": "S"}}
    features = ("interest-only", "negative-amortization", "balloon", "prepayment-penalty")
    products |= {name: {name: "Y"} for name in features}
    plain = {"fico": 730, "rate_type": "fixed", "documentation": "full", "term": 360, "purpose": "P", "occupancy": "P"}
    # Each product has its own number of loans.
    loans = [plain | loan for count, loan in enumerate(products.values(), start=1) for _ in range(count)]
    tape = save(tmp_path / "tape.csv", pd.DataFrame(loans).to_csv(index=False))
    options = [f"--bar={name}" for name in (*products, "risky")]
    counts = re.findall(r"(\S+) loans: (\d+) loan", invoke("what-if", tape, *options, home=tmp_path).stdout)
    assert [(name, int(count)) for name, count in counts] == [*zip(products, range(1, 11), strict=True), ("risky", 34)]
    [(low,)] = rows(demo.home, "select count(*) from marts.loans where documentation = 'low'")
    assert f"low-documentation loans: {low} loans" in invoke("what-if", *options, home=demo.home).stdout


def test_what_if_on_a_tape_alone_keeps_a_loan_at_the_limit(tmp_path):
    tape = save(tmp_path / "tape.csv", "fico,ltv,dti,amount\n730,80,35,100000\n729,80,35,300000\n600,80,35,100000\n")
    printed = invoke("what-if", tape, "--min-score", 730, home=tmp_path).stdout
    assert re.search(r"Balance +\$500,000 +\$100,000 +\$400,000 lost \(80.0%\)", printed)
    assert re.search(r"HCAI +3.700% +1.800% +-1.900 points", printed) and "no borrower adapts" in printed
    assert re.search(r"HCAI +3.700% +n/a", invoke("what-if", tape, "--max-dti", 20, home=tmp_path).stdout)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "needs a rule"),
        (["--max-cltv", "0.9"], "not in the range"),
        (["--min-dti", "50", "--max-dti", "40"], "leave no value"),
        (["--max-dti", "nan"], "leave no value"),
        (["--bar", "risky", "--quarters", "1991"], "no loans of 1991"),
        (["--bar", "risky", "--map", "dti=x"], "Name the tape"),
    ],
)
def test_what_if_refuses(demo, options, message):
    assert message in invoke("what-if", *options, home=demo.home, status=2).stderr
