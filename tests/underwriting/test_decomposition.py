"""Made panels whose economy and underwriting are known, through the whole step."""

from itertools import product

import duckdb
import numpy as np
import polars as pl
import pytest

from python_assets.economy.tables import SCHEMAS
from python_assets.settings import UnderwritingSettings
from python_assets.underwriting.analysis import decompose_foreclosures
from python_assets.underwriting.decomposition import fit_panel

STATES = [f"S{number:02}" for number in range(40)]
# The economy runs from the first, and foreclosures are known from the second.
EARLY, FIRST, LAST, BASE = 1980, 2000, 2015, 2002
YEARS = np.arange(EARLY, LAST + 1)
SEEN = YEARS >= FIRST
LAG_WEIGHTS, EFFECT, CARRY = [0.2, 0.5, 0.1, 0.3], 0.45, 0.65
BUST = np.interp(YEARS, [1997, 2004, 2009, 2015], [0, -0.3, 0.7, 0.1])
LOOSENING = np.interp(YEARS, [2001, 2007, 2012], [0, 0.4, -0.1])
NONE = np.zeros(len(YEARS))
CELL_COLUMNS = "loan_group state year age loan_count start_count scored_count scored_start_count stressed_default_total"


def log_index(national):
    """The states swing about the nation, and cancel out."""
    swings = np.random.default_rng(1).normal(0, 0.2, (len(STATES), len(YEARS)))
    return national + swings - swings.mean(axis=0)


def log_rates(model, index, loosening, noise=0.0):
    rng = np.random.default_rng(2)
    rates, levels = np.zeros(index.shape), rng.normal(0, 0.1, len(STATES))
    for at in range(4, len(YEARS)):
        economy = index[:, at - 4 : at] @ LAG_WEIGHTS[::-1]
        carried = EFFECT * index[:, at - 1] + CARRY * rates[:, at - 1]
        rates[:, at] = (
            (carried if model == "koyck" else economy) + levels + loosening[at] + rng.normal(0, noise, len(STATES))
        )
    return rates - 5


def change(rates):
    return (rates - rates[:, YEARS == BASE])[:, SEEN]


def rows_of(values, years):
    states, years = zip(*product(STATES, years), strict=True)
    return pl.DataFrame({"state": states, "year": years, "value": values.ravel()}).with_columns(
        period=pl.col("year").cast(pl.String)
    )


def own_panel(rates):
    labels = {"panel": "own", "measure": "foreclosure_starts", "loan_group": "all"}
    rows = rows_of(np.exp(rates[:, SEEN]), YEARS[SEEN]).rename({"value": "rate"})
    return rows.with_columns(loan_count=pl.lit(None, pl.Float64), **{k: pl.lit(v) for k, v in labels.items()})


@pytest.fixture
def decompose(tmp_path):
    def run(index, panel=None, cells=None, **settings):
        database = duckdb.connect()
        empty = pl.DataFrame(schema={name: str if at < 2 else int for at, name in enumerate(CELL_COLUMNS.split())})
        database.register("cells", (empty if cells is None else cells).to_arrow())
        database.execute("create schema intermediate; create table intermediate.int_foreclosure_cells as from cells")
        files = {
            "risk_indices": rows_of(100 * np.exp(index), YEARS).rename({"value": "risk_index"}),
            "state_panels": pl.DataFrame(schema=SCHEMAS["state_panels"]) if panel is None else panel,
        }
        return decompose_foreclosures(database, files, UnderwritingSettings(base_year=BASE, **settings), tmp_path)

    return run


@pytest.mark.parametrize("model", ["four_lags", "koyck"])
@pytest.mark.parametrize(
    ("economy", "loosening"),
    [(BUST, NONE), (NONE, LOOSENING), (BUST, LOOSENING)],
    ids=["economy", "underwriting", "mix"],
)
def test_each_cause_gets_what_it_alone_would_have_done(decompose, model, economy, loosening):
    index = log_index(economy)
    tables = decompose(index, own_panel(log_rates(model, index, loosening, noise=0.01)))
    found = tables["underwriting_decomposition"].filter(model=model)
    by_economy = change(log_rates(model, index, NONE))
    by_underwriting = change(log_rates(model, index, loosening)) - by_economy
    assert max(np.abs(by_economy.mean(axis=0)).max(), np.abs(by_underwriting).max()) > 0.3
    np.testing.assert_allclose(found["economic_conditions"], by_economy.mean(axis=0), atol=0.02)
    np.testing.assert_allclose(found["underwriting"], by_underwriting.mean(axis=0), atol=0.02)

    states = tables["state_underwriting_decomposition"].filter(model=model)
    np.testing.assert_allclose(states["explained_by_index"], by_economy.ravel(), atol=0.02)
    for table in (found, states):
        np.testing.assert_allclose(table["economic_conditions"] + table["underwriting"], table["actual"], atol=1e-14)
    planted = EFFECT / (1 - CARRY) if model == "koyck" else sum(LAG_WEIGHTS)
    assert tables["underwriting_fits"].filter(model=model)["elasticity"].item() == pytest.approx(planted, abs=0.03)


@pytest.mark.parametrize("model", ["four_lags", "koyck"])
def test_underwriting_is_the_year_effects_carried_through_the_lagged_rate(model):
    index = log_index(BUST)
    fit = fit_panel(log_rates(model, index, LOOSENING, noise=0.2)[:, SEEN], index[:, :-1], model)
    part = fit.split(0).underwriting
    shocks = part[1:] - fit.slopes[1] * part[:-1] if model == "koyck" else part
    np.testing.assert_allclose(shocks[1:] - shocks[0], fit.reml.coefficients[1 - len(shocks) :], atol=1e-10)


def test_the_errors_of_four_lags_are_those_of_a_sum():
    index = log_index(BUST)
    fit = fit_panel(log_rates("four_lags", index, NONE, noise=0.2)[:, SEEN], index[:, :-1], "four_lags")
    covariance, moves = fit.reml.clustered_covariance[:4, :4], BUST[-2:-6:-1] - BUST[~SEEN][:-5:-1]
    assert fit.elasticity()[1] == pytest.approx(covariance.sum() ** 0.5)
    assert fit.split(0).standard_error[-1] == pytest.approx((moves @ covariance @ moves) ** 0.5)


def made_cells(index, traits, hidden, young_share):
    """Old loans fail three times as often as young ones with the same stressed default rate."""
    rates, rows = np.exp(log_rates("four_lags", index, traits + hidden, noise=0.01)), []
    for (place, state), at in product(enumerate(STATES), np.flatnonzero(SEEN)):
        for age, share, scale in ((1, young_share[at], 1), (4, 1 - young_share[at], 3)):
            loans = round(1e7 * share)
            starts = round(loans * scale * rates[place, at])
            rows.append(("all", state, YEARS[at], age, loans, starts, loans, starts, loans * 0.1 * np.exp(traits[at])))
    return pl.DataFrame(rows, CELL_COLUMNS.split(), orient="row")


@pytest.mark.parametrize(
    ("traits", "hidden", "young_share"),
    [(NONE, LOOSENING, NONE + 0.5), (LOOSENING, NONE, NONE + 0.5), (-LOOSENING, BUST, 0.4 + LOOSENING)],
    ids=["no trait shows it", "the traits show it", "both, as the loans age"],
)
def test_a_loosening_is_observed_only_if_the_traits_show_it(decompose, traits, hidden, young_share):
    index = log_index(BUST)
    tables = decompose(index, cells=made_cells(index, traits, hidden, young_share))
    found = tables["underwriting_decomposition"].filter(model="four_lags")
    np.testing.assert_allclose(found["unexplained"], change(hidden[None])[0], atol=0.015)
    np.testing.assert_allclose(
        found["observed_traits"], change((traits + np.log(3 - 2 * young_share))[None])[0], atol=1e-3
    )


def test_loans_without_stressed_default_rates_leave_underwriting_whole(decompose):
    index = log_index(BUST)
    cells = made_cells(index, NONE, NONE, NONE + 0.5).with_columns(scored_count=0)
    found = decompose(index, cells=cells)["underwriting_decomposition"]
    assert (found["underwriting"].null_count(), found["observed_traits"].count()) == (0, 0)


def test_zeros_stay_in_and_every_row_that_is_left_out_says_why(decompose):
    index = log_index(BUST)
    cells = made_cells(index, NONE, NONE, NONE + 0.5)
    state, year = pl.col("state"), pl.col("year")
    starts = pl.when((state == "S00") & (year == 2005) | (state == "S01")).then(0).otherwise("start_count")
    loans = pl.when((state == "S02") & (year == 2008)).then(40).otherwise("loan_count")
    found = decompose(index, cells=cells.with_columns(start_count=starts, loan_count=loans))["state_foreclosures"]
    assert found.filter(state="S00", year=2005)["rate", "rate_used"].rows() == [(0, 0.5 / 1e7)]
    reasons = found.drop_nulls("left_out_reason").group_by("state", "left_out_reason").len()
    assert set(reasons.rows()) == {
        ("S01", "few_foreclosures", 16),
        ("S02", "few_loans", 1),
        ("S02", "outside_block", 15),
    }


def test_a_zero_without_counts_is_half_its_states_lowest_rate(decompose):
    index = log_index(BUST)
    panel = own_panel(log_rates("four_lags", index, NONE, noise=0.01))
    panel[0, "rate"] = 0
    found = decompose(index, panel)["state_foreclosures"]
    assert found["rate_used"][0] == panel["rate"][1:16].min() / 2


@pytest.mark.parametrize("keep", [pl.col("state") < "S09", pl.col("year") < 2007])
def test_too_few_states_or_years_give_no_split(decompose, keep):
    index = log_index(BUST)
    tables = decompose(index, own_panel(log_rates("four_lags", index, NONE)).filter(keep))
    assert tables["underwriting_decomposition"].is_empty()
    assert set(tables["state_foreclosures"]["left_out_reason"]) == {"too_few_states_or_years"}


def test_an_index_without_local_swings_is_reported(decompose):
    index = np.tile(BUST, (len(STATES), 1))
    tables = decompose(index, own_panel(log_rates("four_lags", index, NONE, noise=0.1)))
    assert set(tables["underwriting_fits"]["status"]) == {"collinear"}
    assert tables["underwriting_decomposition"].is_empty()
