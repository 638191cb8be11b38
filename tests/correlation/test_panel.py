"""The loan-year panel of a made book, against plain loops over its months."""

import numpy as np
import pandas as pd
import pytest

from tests.command import built_frame, caveats, frame, rows
from tests.leverage.made_panel import FATES, PRICES, UNEMPLOYMENT, made_loans

NUMBERS = ["age", "balance", "updated_ltv", "excess_rate", "price_growth", "unemployment", "unemployment_growth"]


def years_of(loan, mean_rate):
    first_record = loan.made + 3 * (loan.segment == "enterprise")
    last_record = loan.last + bool(FATES[loan.fate])
    failures = [month for month, late in loan.late.items() if late >= 3] + [last_record] * (loan.fate == "loss")
    prices, jobless = PRICES[loan.place[0]], UNEMPLOYMENT.get(loan.place[0], {})
    for year in range(first_record // 12, min([*failures, last_record]) // 12 + 1):
        december, age = 12 * year - 1, year - loan.made // 12
        balance = loan.balances[december] if age else loan.amount
        rise = prices[december // 3] / prices[loan.made // 3] if age else 1
        yield {
            **{"loan_id": loan.id, "year": year, "age": age, "balance": balance, "fate": loan.fate},
            "is_default": bool(failures) and min(failures) // 12 == year,
            "is_prepaid": not failures and loan.fate == "prepaid" and last_record // 12 == year,
            "updated_ltv": loan.ltv * balance / loan.amount / rise,
            "excess_rate": loan.rate - mean_rate,
            "price_growth": prices[december // 3] / prices[december // 3 - 4] - 1,
            "unemployment": jobless.get(december, np.nan),
            "unemployment_growth": jobless.get(december, np.nan) / jobless.get(december - 12, np.nan) - 1,
        }


@pytest.fixture(scope="module")
def expected():
    loans = made_loans()
    rates = pd.Series([loan.rate for loan in loans]).groupby([loan.made // 3 for loan in loans]).mean()
    return pd.DataFrame(row for loan in loans for row in years_of(loan, rates[loan.made // 3]))


def test_each_loan_year_has_its_outcome_and_what_was_known_before_it(made_book, expected):
    found = built_frame(made_book.home, "from intermediate.int_loan_years order by loan_id, year")
    exact = ["loan_id", "year", "is_default", "is_prepaid"]
    assert found[exact].to_numpy().tolist() == expected[exact].to_numpy().tolist()
    np.testing.assert_allclose(found[NUMBERS].astype(float), expected[NUMBERS], rtol=1e-6, atol=1e-8)
    # The tape's losses end on a balance of zero.
    assert (expected["is_default"] & (expected["fate"] == "loss")).sum() > 30
    assert found["updated_ltv"][found["is_default"]].min() > 10


def test_the_yearly_rates_count_those_rows(made_book, expected):
    query = "select year, loan_count, default_count from marts.yearly_default_rates where trait = '{}' and level = '{}'"
    for bucket, members in {
        ("all", "all"): expected,
        ("updated_ltv", "70 to 80"): expected.query("70 < updated_ltv <= 80"),
    }.items():
        counts = members.groupby("year")["is_default"].agg(["size", "sum"])
        assert sorted(rows(made_book.home, query.format(*bucket))) == list(counts.itertuples(name=None))


def test_the_vintage_tables_describe_the_loans(made_book):
    loans = pd.DataFrame(vars(loan) for loan in made_loans() if loan.made // 12 == 2006)
    [found] = frame(
        made_book.home, "from marts.vintage_statistics where year = 2006 and measure = 'amount'"
    ).itertuples()
    amounts = loans["amount"]
    assert (found.loan_count, found.mean, found.sd) == pytest.approx((len(loans), amounts.mean(), amounts.std()))
    assert [found.percentile_5, found.percentile_95] == list(np.percentile(amounts, [5, 95], method="inverted_cdf"))
    shares = rows(
        made_book.home, "select level, share from marts.vintage_shares where year = 2006 and trait = 'segment'"
    )
    assert dict(shares) == pytest.approx(loans["segment"].value_counts(normalize=True).to_dict())


def test_the_rows_without_unemployment_are_counted_with_the_remedy(made_book, expected):
    said = caveats(made_book.home, "correlation_missing_values")
    assert f"{expected['unemployment'].isna().sum()} loan-years" in said
    assert "fetch unemployment" in said
