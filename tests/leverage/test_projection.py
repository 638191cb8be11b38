"""The figures are those of Fuster, Guttman-Kenney and Haughwout (2016): Figure 11's shares and Figure 17's rates."""

import duckdb
import pandas as pd
import polars as pl
import pytest

from python_assets.leverage.projection import projected_delinquency_rate
from python_assets.scoring.models import Models
from tests.leverage.by_hand import PUBLISHED

# A row for each score bucket from the lowest, and in it the CLTV buckets from the lowest.
SHARES_PCT = {
    "2012Q1": "2.0 2.6 2.1 1.6  2.5 3.3 2.2 1.4  3.6 4.1 2.4 1.4  5.5 4.9 2.6 1.4  31.3 15.6 6.3 3.3",
    "2014Q1": "3.0 2.6 0.8 0.4  4.2 3.3 0.9 0.4  6.2 4.2 1.0 0.4  8.7 4.5 1.0 0.4  43.4 11.6 2.2 0.9",
    "2016Q1": "3.4 1.6 0.3 0.1  5.1 2.5 0.5 0.1  7.5 3.4 0.6 0.2  10.5 3.7 0.6 0.2  49.2 9.1 1.1 0.4",
}
PROJECTED_PCT = {"2012Q1": 8.8, "2014Q1": 5.7, "2016Q1": 4.4}
CELL = ["credit_score_bucket", "cltv_bucket"]


def balances(quarter):
    return pd.DataFrame(list(PUBLISHED), columns=CELL).assign(balance=list(map(float, SHARES_PCT[quarter].split())))


@pytest.mark.parametrize(("quarter", "expected"), PROJECTED_PCT.items())
def test_the_papers_shares_give_its_projection(quarter, expected):
    assert round(100 * projected_delinquency_rate(balances(quarter)), 1) == expected


def test_the_mart_gives_the_same_and_leaves_out_loans_that_are_already_late():
    models = Models(duckdb.connect())
    shares = [balances(quarter).assign(month=12 * int(quarter[:4]) + 2) for quarter in SHARES_PCT]
    models.supply("shares", pl.from_pandas(pd.concat(shares)))
    models.supply(
        "int_leverage_cells",
        """select *, cltv_bucket as cltv_band, 'CA' as state, 'enterprise' as segment, 'base' as scenario,
               1 as loan_count, 1 as weight_total, if(is_late, 5000, round(1000 * balance))::bigint as balance_total,
               0 as value_by_count, 0 as value_by_balance, null::text as outcome
           from shares, (values ('scenario'), ('junior')) as facets (facet), (values (true), (false)) as l (is_late)""",
    )
    models.supply("stg_lake__settings", "select false as is_synthetic, 100 as leverage_min_cell_loans")
    models.supply("pinned_transitions", "select 1 as pinned_release limit 0")
    query = f"""select quarter, round(100 * projected_delinquency_rate, 1) from {models.ref("leverage_stress_test")}
                where group_type = 'all' and calibration = 'published'"""
    assert dict(models.database.sql(query).fetchall()) == PROJECTED_PCT


def test_a_matrix_of_ones_own():
    cells = pd.DataFrame([("low", "high"), ("high", "low")], columns=CELL)
    rate = projected_delinquency_rate(cells.assign(balance=[1, 3]), cells.assign(transition_rate=[0.5, 0.1]))
    assert rate == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("change", "message"), [({"cltv_bucket": "80"}, "no rate for the cell <600 and 80"), ({"balance": -1}, "0 or more")]
)
def test_balances_that_cannot_be_projected_are_refused(change, message):
    with pytest.raises(ValueError, match=message):
        projected_delinquency_rate(balances("2012Q1").assign(**change))
