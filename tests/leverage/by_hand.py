"""The method in plain loops, from the made loans' true months and not from their files."""

from collections import Counter

import pandas as pd

from tests.leverage.made_panel import LAST_MONTH, POPULATION, PRICES, WEIGHTED_QUARTER, ZIP_ENDS

# Fuster, Guttman-Kenney and Haughwout (2016), Figure 16.
CLTV_BUCKETS = ["<80", "80-100", "100-120", ">120"]
PUBLISHED_PCT = {
    "<600": [16.2, 28.6, 37.2, 54.6],
    "600-659": [8.2, 17.1, 25.4, 43.9],
    "660-699": [4.4, 10.6, 17.4, 33.9],
    "700-739": [2.4, 6.9, 12.3, 25.7],
    ">=740": [0.6, 2.8, 6.1, 15.3],
}
PUBLISHED = {
    (score, cltv): rate / 100
    for score, rates in PUBLISHED_PCT.items()
    for cltv, rate in zip(CLTV_BUCKETS, rates, strict=True)
}
REGIONS = {"CA": "sand_states", "TX": "west_south_central", "OH": "east_north_central"}
SCENARIOS = ["base", "hpi_2y", "hpi_4y", "peak_to_trough", "fall_15", "west_bust"]


def cltv_bucket(cltv):
    return CLTV_BUCKETS[sum(round(cltv, 7) >= edge for edge in (80, 100, 120))]


def cltv_band(cltv):
    bands = ["<60", "60-80", "80-90", "90-100", "100-120", ">120"]
    return bands[sum(round(cltv, 7) >= edge for edge in (60, 80, 90, 100, 120))]


def score_bucket(score):
    return None if score is None else list(PUBLISHED_PCT)[sum(score >= edge for edge in (600, 660, 700, 740))]


def latest(reports, month, default):
    return next((reports[at] for at in sorted(reports, reverse=True) if at <= month), default)


def index_of(loan, quarter):
    state, zip3, msa = loan.place
    if zip3 in PRICES and quarter <= ZIP_ENDS:
        return "zip3", PRICES[zip3]
    return ("msa", PRICES[msa]) if msa else ("state", PRICES[state])


def marked(loan, month):
    """The first-lien LTV, the CLTV and the junior balance."""
    value = first_value = loan.amount / loan.ltv * 100
    for quarter in range(loan.made // 3 + 1, month // 3 + 1):
        _, prices = index_of(loan, quarter)
        value *= prices[quarter] / prices[quarter - 1]
    junior = latest(loan.juniors, month, first_value * (loan.cltv - loan.ltv) / 100)
    return 100 * loan.balances[month] / value, 100 * (loan.balances[month] + junior) / value, junior


def price_changes(loan, quarter):
    _, prices = index_of(loan, quarter)
    state, _, msa = loan.place
    since = [prices[at] for at in range(2000 * 4, quarter + 1)]
    return {
        "base": 0,
        "hpi_2y": prices[quarter - 8] / prices[quarter] - 1,
        "hpi_4y": prices[quarter - 16] / prices[quarter] - 1,
        "peak_to_trough": min(price / max(since[: at + 1]) - 1 for at, price in enumerate(since)),
        "fall_15": -0.15,
        "west_bust": -0.35 if msa == "40140" else -0.2 if state == "CA" else -0.05,
    }


def followed(loan, month):
    """What became of it in 24 months, and its CLTV then."""
    if month + 24 > LAST_MONTH:
        return None, None
    end = min(month + 24, loan.last)
    if end == month + 24:
        outcome = "late" if loan.late[end] >= 3 else "not_late"
    elif loan.fate == "prepaid":
        outcome = "prepaid"
    else:
        outcome = "late" if loan.fate == "loss" or loan.late[end] >= 3 else "lost"
    return outcome, marked(loan, end)[1]


def observed_matrix(loans):
    """By cell, the rate and the number of loans."""
    starts = []
    for loan in loans:
        for month in range(2007 * 12, 2009 * 12):
            score = score_bucket(latest(loan.scores, month, loan.score))
            if month in loan.balances and loan.late[month] < 3 and score:
                outcome, cltv = followed(loan, month)
                if outcome in ("late", "not_late"):
                    balance = loan.balances[month]
                    starts.append((score, cltv_bucket(cltv), month, loan.id, balance, balance * (outcome == "late")))
    cells = pd.DataFrame(starts, columns=["score", "cltv", "month", "id", "balance", "late"]).groupby(["score", "cltv"])
    return {
        cell: (
            (rows.groupby("month")["late"].sum() / rows.groupby("month")["balance"].sum()).mean(),
            rows["id"].nunique(),
        )
        for cell, rows in cells
    }


def stratum_of(row):
    state, _, msa = row["place"]
    fitting = [
        stratum
        for stratum in POPULATION
        if stratum[:2] == (state, msa if msa == "40140" else "")
        and stratum[2] in ("", "yes" if row["months_late"] >= 2 else "no")
        and stratum[3] <= row["first"]
        and stratum[4] <= (row["score"] or 300)
    ]
    return max(fitting, key=lambda stratum: stratum[3:5], default=None)


def stock(loans):
    """A row for each loan and quarter. `count` and `balance` are weighted."""
    rows = [_standing(loan, month) for loan in loans for month in loan.balances if month % 3 == 2]
    weighted = [row for row in rows if row["quarter"] == WEIGHTED_QUARTER]
    sizes = Counter(map(stratum_of, weighted))
    for row in weighted:
        stratum = stratum_of(row)
        row["count"] = stratum[5] / sizes[stratum] if stratum else 0
    return pd.DataFrame(rows).assign(balance=lambda rows: rows["first"] * rows["count"])


def _standing(loan, month):
    ltv, cltv, junior = marked(loan, month)
    outcome, later_cltv = followed(loan, month)
    score = latest(loan.scores, month, loan.score)
    return {
        **{"quarter": f"{month // 12}Q{month % 12 // 3 + 1}", "place": loan.place, "count": 1},
        **{"all": "all", "state": loan.place[0], "region": REGIONS.get(loan.place[0]), "segment": loan.segment},
        **{"first": loan.balances[month], "junior": junior, "ltv": ltv, "cltv": cltv},
        **{"months_late": loan.late[month], "is_late": loan.late[month] >= 3},
        **{"score": score, "score_bucket": score_bucket(score), "outcome": outcome, "later_cltv": later_cltv},
        "lagged_bucket": score_bucket(latest(loan.scores, month - 12, loan.score)),
        "area_type": index_of(loan, month // 3)[0],
        "is_masked": loan.segment == "enterprise" and month < loan.made + 8,
        **price_changes(loan, month // 3),
    }


def groups(rows):
    """Each quarter's groups, by their key in the marts."""
    return {
        (quarter, group_type, name): members
        for group_type in ("all", "state", "region", "segment")
        for (quarter, name), members in rows[rows["count"] > 0].groupby(["quarter", group_type])
    }


def mean(values, weights):
    return float((values * weights).sum() / weights.sum()) if len(weights) else None


def percentile(values, weights, share):
    order = values.sort_values().index
    return next(
        value
        for value, up_to in zip(values[order], weights[order].cumsum(), strict=True)
        if up_to >= share * weights.sum() * (1 - 1e-12)
    )


def rates_of(rows, cltvs, matrix):
    cells = zip(rows["score_bucket"], map(cltv_bucket, cltvs), strict=True)
    return pd.Series([matrix[cell] for cell in cells], rows.index, dtype=float)
