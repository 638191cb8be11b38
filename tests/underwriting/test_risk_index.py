import numpy as np
import polars as pl
import pytest
from scipy.special import expit, logit

from python_assets.underwriting.hazards import PUBLISHED_HAZARDS, TRAITS, Hazard, fit_hazards
from python_assets.underwriting.risk_index import as_index, economy_by_year, lifetime_default_rates, with_nation

DEFAULT_SLOPES, PREPAYMENT_SLOPES = [0.03, -2, 0.1], [-0.01, 1.5, -0.05]
LEVELS = {trait: ["only"] for trait in TRAITS} | {
    "age": [*map(str, range(10)), "10+"],
    "year": [str(year) for year in range(2000, 2016)],
    "vintage": [str(year) for year in range(1995, 2016)],
}


def loan_years(count):
    """The vintages that were underwritten worst also met the worst economy, as they did."""
    rng = np.random.default_rng(6)
    year, age = rng.integers(2000, 2016, count), rng.integers(0, 6, count)
    is_loose = np.isin(year - age, [2005, 2006, 2007])
    economy = rng.normal([70, 0.03, 6], [15, 0.06, 1.5], (count, 3)) + np.outer(is_loose, [15, -0.05, 2])
    centred = economy - [70, 0.03, 6]
    is_default = rng.random(count) < expit(-3.5 + centred @ DEFAULT_SLOPES + is_loose + 0.5 * (age == 3))
    is_prepaid = ~is_default & (rng.random(count) < expit(-1.5 + centred @ PREPAYMENT_SLOPES + (year == 2003)))
    return pl.DataFrame(economy, ["updated_ltv", "price_growth", "unemployment"]).with_columns(
        **{"is_default": is_default, "is_prepaid": is_prepaid},
        **{name: pl.Series(v).cast(pl.String) for name, v in {"year": year, "age": age, "vintage": year - age}.items()},
        **{name: rng.normal(size=count) for name in ("credit_score", "dti", "interest_rate")},
        **{trait: pl.lit("only") for trait in TRAITS},
    )


def test_planted_hazards_are_recovered_apart_from_the_vintages():
    rows = loan_years(100_000)
    found = fit_hazards(lambda: [rows], LEVELS)
    for name, planted in (("default", DEFAULT_SLOPES), ("prepayment", PREPAYMENT_SLOPES)):
        assert (np.abs(found[name].slopes - planted) < 3 * found[name].errors).all()
        assert (4 * found[name].errors < np.abs(planted)).all()
    by_age = found["default"].by_age
    assert by_age[3] - by_age[2] == pytest.approx(0.5, abs=0.12)
    assert by_age[10] == by_age[5]
    assert fit_hazards(lambda: [rows.head(2000)], LEVELS) is None


def decembers(years, **states):
    rows = [(state, year, *values(year)) for state, values in states.items() for year in years]
    return economy_by_year(pl.DataFrame(rows, ["state", "year", "price_growth", "unemployment"], orient="row"))


def test_the_projection_matches_a_loan_followed_by_hand():
    hazards = {
        "default": Hazard(np.linspace(-8, -7, 11), np.array(DEFAULT_SLOPES), np.zeros(3)),
        "prepayment": Hazard(np.full(11, logit(0.3)), np.array(PREPAYMENT_SLOPES), np.zeros(3)),
    }
    path = {2006: (0.1, 4.0), 2007: (-0.05, 5.0), 2008: (-0.2, 9.0)}
    found = lifetime_default_rates(hazards, decembers(path, NV=path.get), foresight_years=1)
    balances, payment = [1.0], 0.005 / (1 - 1.005**-360)
    for _ in range(360):
        balances.append(balances[-1] * 1.005 - payment)
    growth = [-0.05] + [0.044 + (-0.2 - 0.044) * 0.6**age for age in range(30)]
    jobless = [4.0, 5.0] + [5.6 + (9 - 5.6) * 0.8**age for age in range(30)]
    alive, expected = 1, 0
    for age in range(30):
        balance = balances[12 * age - 6] if age else 1
        value = 0.95**0.5 * np.prod(np.add(1, growth[1:age])) if age else 1
        economy = [80 * balance / value, growth[age], (jobless[age] + jobless[age + 1]) / 2]
        default = expit(-8 + min(age, 10) / 10 + np.dot(economy, DEFAULT_SLOPES))
        prepayment = (1 - default) * expit(logit(0.3) + np.dot(economy, PREPAYMENT_SLOPES))
        expected += alive * default * balance
        alive *= 1 - default - prepayment
    assert found.row(0) == ("NV", 2007, pytest.approx(expected), False)
    assert found["is_provisional"][1]


@pytest.mark.parametrize(("first", "base"), [(1985, "1990-1999"), (1994, "1995-2004")])
def test_the_base_period_is_100_and_a_bust_raises_only_its_own_vintage(first, base):
    economy = decembers(
        range(first, 2010), TX=lambda _: (0.04, 5.0), NV=lambda year: (-0.2 if year == 2008 else 0.04, 5.0)
    )
    index = with_nation(as_index(lifetime_default_rates(PUBLISHED_HAZARDS, economy, foresight_years=0)))
    found = {(state, year): value for state, year, value in index["state", "year", "risk_index"].rows()}
    assert set(index["base_period"]) == {base}
    assert [found["NV", 2007], found["TX", 2008], found["all", 1999]] == pytest.approx([100] * 3)
    assert found["NV", 2008] > 200
    assert found["all", 2008] == pytest.approx((found["NV", 2008] + 100) / 2)
