"""Made cohorts, and the paper's steps worked on single loans with statsmodels."""

import numpy as np
import pandas as pd
import statsmodels.formula.api as smf
from scipy.special import expit

LEVELS = {
    "rate_type": ["fixed", "adjustable"],
    "credit_score_bucket": ["<=579", "580-619", "620-639", "640-659", "660-689"],
    "cltv_bucket": ["<=60", "61-70", "71-75"],
    "term_group": ["15_20_year", "30_year", "40_year"],
    "occupancy": ["owner", "second_home", "investor"],
}
LOG_ODDS = {
    **{"adjustable": 0.5, "<=579": 1.2, "580-619": 0.9, "620-639": 0.6, "640-659": 0.3, "61-70": 0.4, "71-75": 0.8},
    **{"15_20_year": -0.7, "40_year": 0.3, "second_home": 0.15, "investor": 0.45},
}


def made_loans(count, seed, intercept=-3.0, log_odds=LOG_ODDS):
    rng = np.random.default_rng(seed)
    loans = pd.DataFrame({factor: rng.choice(levels, count) for factor, levels in LEVELS.items()})
    loans["true_rate"] = expit(intercept + sum(loans[factor].map(log_odds).fillna(0) for factor in LEVELS))
    loans["is_default"] = (rng.random(count) < loans["true_rate"]).astype(int)
    return loans


def as_cells(loans):
    return loans.groupby(list(LEVELS))["is_default"].agg(loan_count="size", default_count="sum").reset_index()


def statsmodels_logit(loans, factors):
    return smf.logit("is_default ~ " + " + ".join(factors), loans).fit(disp=False, tol=1e-12)


def median_split(fit, loans, trait, feature, baseline):
    """The median, and the factors under and over it (Davis et al. 2022, footnote 22)."""
    with_feature = loans[loans[trait] == feature]
    reported = fit.predict(with_feature).round(13)
    switched_off = fit.predict(with_feature.assign(**{trait: baseline}))
    lower = reported <= reported.median()
    return reported.median(), *(reported[half].mean() / switched_off[half].mean() for half in (lower, ~lower))
