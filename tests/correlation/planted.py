"""Loan-years drawn from a known logit, and the same model as a statsmodels formula."""

import numpy as np
import polars as pl
import statsmodels.formula.api as smf
from scipy.special import expit

from python_assets.correlation.crisis_logit import ECONOMY, LOAN_NUMBERS, TRAITS

LEVELS = {trait: ["only"] for trait in TRAITS} | {
    "seller": ["A", "B", "C"],
    "region": ["east", "west"],
    "joint": ["no", "yes"],
    "purpose": ["purchase", "refi"],
    "age": ["1", "2", "3"],
}


def loan_years(count, seed=1):
    rng = np.random.default_rng(seed)
    rows = pl.DataFrame(
        {
            **{trait: rng.choice(levels, count) for trait, levels in LEVELS.items()},
            "is_crisis": rng.random(count) < 0.35,
            "credit_score": rng.normal(720, 50, count),
            "dti": rng.uniform(10, 55, count),
            "updated_ltv": rng.uniform(30, 110, count),
            **{name: rng.normal(0.05, 0.3, count) for name in ("excess_rate", *ECONOMY[2], *ECONOMY[3])},
        }
    )
    crisis = pl.col("is_crisis")
    rows = rows.with_columns(pl.col("unemployment_growth") + 0.3 * crisis * (pl.col("region") == "west"))
    log_odds = rows.select(
        2.5
        - 0.011 * pl.col("credit_score")
        + 0.017 * pl.col("dti")
        + 0.03 * pl.col("updated_ltv")
        + 0.5 * pl.col("excess_rate")
        + 0.4 * pl.col("unemployment_growth")
        + 0.5 * (pl.col("age") == "2")
        + crisis * (0.1 + 0.6 * (pl.col("joint") == "yes") + 0.4 * (pl.col("seller") == "B"))
    ).to_series()
    return rows.with_columns(is_default=rng.random(count) < expit(log_odds.to_numpy()))


def papers_logit(rows, number, references, numbers=(*LOAN_NUMBERS, "excess_rate")):
    """Table 8 as it is written: a crisis dummy, interacted with the traits. `rows` is a pandas frame."""
    traits = {trait: f"C({trait}, Treatment({level!r}))" for trait, level in references.items()}
    shared = [traits.pop("age"), *ECONOMY[number]]
    formula = f"is_default ~ crisis * ({' + '.join([*numbers, *traits.values()])}) + {' + '.join(shared)}"
    rows = rows.assign(is_default=rows["is_default"].astype(float), crisis=rows["is_crisis"].astype(float))
    return smf.logit(formula, rows).fit(cov_type="HC0", disp=False)


def name_in_formula(row):
    term, is_crisis_term = row["term"], row.get("is_crisis_term")
    if term == "constant":
        return "crisis" if is_crisis_term else "Intercept"
    if row["level"] != "all":
        number, _, trait = term.rpartition("*")
        term = f"{number}:" * bool(number) + f"C({trait}, Treatment({row['reference_level']!r}))[T.{row['level']}]"
    return f"crisis:{term}" if is_crisis_term else term


def references_in(coefficients):
    traits = coefficients.drop_nulls("reference_level").filter(~pl.col("term").str.contains("*", literal=True))
    return dict(traits.select("term", "reference_level").rows())


def assert_matches(coefficients, expected):
    names = [name_in_formula(row) for row in coefficients.iter_rows(named=True)]
    assert sorted(names) == sorted(expected.params.index)
    np.testing.assert_allclose(coefficients["estimate"], expected.params[names], rtol=1e-6, atol=1e-8)
    np.testing.assert_allclose(coefficients["standard_error"], expected.bse[names], rtol=1e-5)
