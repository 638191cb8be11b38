"""A synthetic market with a planted crisis effect, from its files to the marts and to `score`."""

import numpy as np
import polars as pl
import pytest

from python_assets.correlation import capital_requirement, implied_correlation
from python_assets.synthetic.hazards import DEFAULT
from python_assets.synthetic.market import write_market
from python_assets.synthetic.originations import SELLER_MARGINS_PCT
from tests.command import built_frame, caveats, frame, rows, run
from tests.correlation.planted import assert_matches, papers_logit, references_in
from tests.economy.made_files import as_csv
from tests.scoring.running import score

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("correlation")]

JOINT_IN_CRISIS = 0.9
LOAN = {
    **{"origination_date": "2010-06", "amount": 200_000, "ltv": 80, "dti": 40, "credit_score": 680, "state": "CA"},
    **{"purpose": "purchase", "occupancy": "owner", "property_type": "single family", "rate_type": "fixed"},
    **{"segment": "enterprise", "borrowers": 2, "first_time_buyer": "no", "seller": "Synthetic Lender 02, Inc."},
    **{"interest_rate": 6, "lien": "first", "days_past_due": 0},
}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    files, home = tmp_path_factory.mktemp("files"), tmp_path_factory.mktemp("home")
    write_market(files, 30_000, 3, "2014Q2", crisis_effect=JOINT_IN_CRISIS * (pl.col("borrowers") > 1))
    (home / "settings.toml").write_text("[imputation]\nrepeats = 1\n[correlation]\nmin_seller_share = 0.1")
    assert "Implied default correlation" in run("build", files, home=home).stdout
    return home


@pytest.fixture(scope="module")
def coefficients(home):
    return pl.from_pandas(frame(home, "from marts.correlation_coefficients"))


@pytest.fixture(scope="module")
def panel(home):
    query = """select * replace (least(age, 10)::varchar as age), year between 2009 and 2011 as is_crisis
        from intermediate.int_loan_years
        where year < 2014 and credit_score + dti + excess_rate + unemployment_growth is not null"""
    return built_frame(home, query).replace({"age": {"10": "10+"}})


@pytest.fixture(scope="module")
def logit(coefficients, panel):
    return papers_logit(panel, 3, references_in(coefficients.filter(sample="full", model=3)))


def test_the_marts_match_statsmodels_on_the_same_panel(home, coefficients, logit):
    assert_matches(coefficients.filter(sample="full", model=3), logit)
    query = "select loan_year_count, pseudo_r_squared from marts.correlation_fits where sample = 'full' and model = 3"
    assert rows(home, query) == [(logit.nobs, pytest.approx(logit.prsquared))]


def test_the_reduced_sample_ends_with_the_loans_of_2011(home, coefficients, panel):
    query = "select distinct loan_year_count from marts.correlation_fits where sample = 'reduced'"
    assert rows(home, query) == [((panel["vintage"] <= 2011).sum(),)]
    assert "excess_rate" not in coefficients.filter(sample="reduced")["term"]


@pytest.mark.parametrize("sample", ["full", "reduced"])
def test_the_planted_crisis_effect_is_recovered_and_no_other(coefficients, sample):
    found = coefficients.filter(sample=sample, model=2)
    for term, is_crisis_term, planted in [
        ("joint", True, JOINT_IN_CRISIS),
        ("joint", False, 0),
        ("first_time_buyer", True, 0),
        ("dti", False, DEFAULT.dti_per_10_points / 10),
    ]:
        [(estimate, error)] = found.filter(term=term, is_crisis_term=is_crisis_term)[
            "estimate", "standard_error"
        ].rows()
        assert abs(estimate - planted) < 3 * error
        assert not planted or planted > 5 * error


def test_the_planted_segment_has_the_higher_correlation_by_each_method(home):
    for query in (
        "select level, mean_correlation from marts.default_correlations where trait = 'joint' and other_trait = 'all'",
        "select level, implied_correlation from marts.pooled_correlations where trait = 'joint'",
        "select level, capital_at_implied / capital_at_basel from marts.basel_capital where trait = 'joint'",
    ):
        found = dict(rows(home, query))
        assert found["yes"] > 1.5 * found["no"]


def test_the_lenders_planted_margins_are_recovered(home):
    found = frame(home, "from marts.pricing_coefficients where model = 2 and term = 'seller' and level != 'other'")
    # Each is measured against the pool of small lenders, so their gaps to the planted margins are all the same.
    gaps = found["estimate"] - SELLER_MARGINS_PCT[found["level"].str[-2:].astype(int) - 1]
    assert len(found) == 4
    assert np.ptp(gaps) < 0.05 < np.ptp(found["estimate"]) / 2
    # No lender's margin depends on the correlation.
    assert "may be noise" in caveats(home, "pricing_lenders")


def test_score_gives_a_loan_the_pds_of_the_logit(home, tmp_path, panel, logit):
    scored = [{}, {"rate_type": "ARM"}, {"segment": "fha"}, {"seller": "Unheard Of"}, {"interest_rate": ""}]
    unscored = {"no DTI": {"dti": ""}, "no state": {"state": "PR"}, "a junior lien": {"lien": "second"}}
    unscored["already 90 days late"] = {"days_past_due": 120}
    loans = [(LOAN | change).values() for change in (*scored, *unscored.values())]
    (tmp_path / "tape.csv").write_bytes(as_csv([LOAN, *loans]))
    scores, said = score(tmp_path / "tape.csv", "--loss-given-default", 0.4, home=home)

    [(age,)] = rows(home, "select reference_age from marts.correlation_fits where sample = 'full' and model = 3")
    its_quarter = panel[panel["origination_quarter"] == 4 * 2010 + 1].iloc[0]
    traits = {"age": age, "updated_ltv": 80, "region": "far_west", "non_recourse": "yes", "joint": "yes", "units": "1"}
    traits |= {"excess_rate": 6 - its_quarter["interest_rate"] + its_quarter["excess_rate"]}
    traits |= {"property_type": "single_family", "seller": "SYNTHETIC LENDER 02", "crisis": [0.0, 1.0]}
    economy = panel[panel["region"] == "far_west"].groupby("is_crisis")["unemployment_growth"].mean()
    columns = ["long_run_pd", "downturn_pd", "implied_correlation", "capital_at_implied", "capital_at_basel"]
    for row, change in enumerate([{}, {}, {}, {"seller": "other"}, {"excess_rate": 0}]):
        pds = logit.predict(economy.to_frame().assign(**LOAN | traits | change)).to_numpy()
        correlation = float(implied_correlation(*pds))
        expected = [*pds, correlation, *capital_requirement(pds[0], np.array([correlation, 0.15]), 0.4)]
        assert list(scores.loc[row, columns]) == pytest.approx(expected, rel=1e-5)
    assert "as if it had a fixed rate" in scores["note"][1]
    assert "its quarter's mean rate" in scores["note"][4]
    for row, reason in enumerate(unscored, start=len(scored)):
        assert scores.loc[row, columns].isna().all()
        assert f"no correlation: {reason}" in scores["note"][row]
    assert "no estimate for fha loans" in said
    assert "loss given default of 40%" in said
