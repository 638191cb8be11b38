import numpy as np
import polars as pl
import pytest
from scipy.stats import multivariate_normal, norm

from python_assets.correlation.pooled import moment_correlation, pooled_correlations
from python_assets.scoring.market import connect


@pytest.mark.parametrize("loans", [200, 100_000])
def test_a_planted_correlation_is_recovered_from_pools_of_any_size(loans):
    rng = np.random.default_rng(4)
    rates = norm.cdf((norm.ppf(0.01) + 0.05**0.5 * rng.normal(size=40_000)) / 0.95**0.5)
    assert moment_correlation(np.full(len(rates), loans), rng.binomial(loans, rates)) == pytest.approx(0.05, abs=0.003)


def test_years_that_do_not_differ_have_no_correlation():
    assert np.isnan(moment_correlation([1000] * 8, [10] * 8))


def test_the_papers_yearly_rates_give_both_estimates():
    models = connect()
    query = f"""select 'all' as trait, 'all' as level, year, year between 2009 and 2011 as is_crisis,
        active_loans as loan_count, defaults as default_count from {models.ref("published_freddie_default_rates")}"""
    years = models.database.sql(query).pl()
    [found] = pooled_correlations(years).to_dicts()
    assert found["downturn_pd"] == pytest.approx((217_599 + 195_879 + 134_082) / (8_645_786 + 8_370_112 + 7_803_125))
    implied, moment = found["implied_correlation"], found["moment_correlation"]
    stressed = (norm.ppf(found["long_run_pd"]) + implied**0.5 * norm.ppf(0.999)) / (1 - implied) ** 0.5
    assert norm.cdf(stressed) == pytest.approx(found["downturn_pd"])
    rates = (years["default_count"] / years["loan_count"]).to_numpy()
    together = multivariate_normal.cdf([norm.ppf(rates.mean())] * 2, cov=[[1, moment], [moment, 1]], abseps=1e-10)
    assert together == pytest.approx(np.mean(rates**2), rel=1e-3)

    [thin] = pooled_correlations(years.filter(pl.col("year").is_between(2008, 2011))).fill_nan(None).to_dicts()
    assert (thin["implied_correlation"], thin["moment_correlation"]) == (None, None)
    assert "5 years" in thin["reason"]
