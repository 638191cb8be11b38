"""Made tapes of every channel, and their HCAI worked out loan by loan from Li and Goodman (2014)."""

from pathlib import Path

import numpy as np
import pandas as pd

SEEDS = Path(__file__).parents[2] / "dbt_project" / "seeds"
CELL = ["product", "dti_bucket", "cltv_bucket", "credit_score_bucket"]
LOOKUP = pd.read_csv(SEEDS / "published_hcai_lookup.csv").set_index(["scenario", *CELL])["default_rate_pct"] / 100
CHANNELS = {"enterprise": "gse", "portfolio": "pp", "pls": "pp", "fha": "fvr", "va": "fvr"}
COHORTS = {"normal": ("2001", "2002"), "stressed": ("2005", "2006")}
# Table A.3: all loans, and the percents of them by channel.
MARKET = {
    "2005Q2": (1_853_009, {"fvr": 6.0, "gse": 31.8, "pp": 62.2}),
    "2006Q1": (1_411_554, {"fvr": 6.3, "gse": 32.6, "pp": 61.1}),
    "2006Q3": (1_664_434, {"fvr": 5.6, "gse": 34.6, "pp": 59.9}),
    "2009Q3": (670_614, {"fvr": 56.7, "gse": 34.5, "pp": 8.8}),
}
QUARTERS = {"2001Q2": 0.15, "2002Q4": 0.15, "2003Q1": 0.05, "2005Q2": 0.1, "2006Q1": 0.15, "2006Q3": 0.15}
QUARTERS |= {"2009Q3": 0.15, "2019Q1": 0.1}


def made_loans(count=9000):
    rng = np.random.default_rng(5)

    def pick(*values, p=None):
        return rng.choice(values, count, p=p)

    loans = pd.DataFrame(
        {
            "loan_id": [f"L{number}" for number in range(count)],
            "quarter": pick(*QUARTERS, p=list(QUARTERS.values())),
            "segment": pick(*CHANNELS, p=[0.4, 0.1, 0.2, 0.2, 0.1]),
            "purpose": pick("purchase", "cash_out_refi", p=[0.8, 0.2]),
            "occupancy": pick("owner", "investor", p=[0.9, 0.1]),
            "amount": rng.integers(50, 600, count) * 1000,
            "credit_score": pick(580, 661, 700, 741, np.nan, p=[0.05, 0.3, 0.3, 0.3, 0.05]),
            "cltv": pick(68, 82, 95.5, np.nan, p=[0.1, 0.77, 0.1, 0.03]),
            "ltv": 60,
            "dti": pick(29.5, 30, 39.9, 50, np.nan, p=[0.1, 0.4, 0.35, 0.1, 0.05]),
            "documentation": pick("full", "low", p=[0.9, 0.1]),
            "product_name": pick("fixed", "5/1 ARM", "3/1 ARM", "ARM", p=[0.8, 0.1, 0.07, 0.03]),
            "state": "AZ",
        }
    )
    loans["channel"] = loans["segment"].map(CHANNELS)
    loans = loans[(loans["quarter"] != "2009Q3") | (loans["channel"] != "pp")].reset_index(drop=True)
    loans["product"] = np.where(loans["product_name"].isin(["3/1 ARM", "ARM"]), "risky", "non_risky")
    scores = {580: "<=580", 661: "661-700", 700: "661-700", 741: ">740"}
    dtis = {29.5: "<30", 30: "30-40", 39.9: "30-40", 50: ">=50"}
    loans["credit_score_bucket"] = loans["credit_score"].map(scores).fillna("average")
    loans["cltv_bucket"] = loans["cltv"].map({68: "<=68", 82: "78-82", 95.5: ">95"}).fillna("average")
    loans["dti_bucket"] = (
        loans["dti"].map(dtis).fillna("average").mask(loans["documentation"] == "low", "low_or_no_doc")
    )
    loans["is_inside"] = (loans["purpose"] == "purchase") & (loans["occupancy"] == "owner")
    # The years between the cohorts, and the loans outside the population, would show if they were let in.
    chance = loans["quarter"].str[:4].map({"2001": 0.05, "2002": 0.05, "2003": 0.9}).fillna(0.25)
    loans["was_90_days_late"] = rng.random(len(loans)) < chance.where(loans["is_inside"], 0.5)
    loans["is_default"] = loans["was_90_days_late"] & (rng.random(len(loans)) < 0.6)
    loans["source"] = np.where(loans["channel"] == "fvr", "government", "conventional")
    return loans


def write_tapes(loans, folder):
    """One tape has its outcomes in columns. The other is saved in Europe, and has a monthly history."""
    folder.mkdir()
    fields = (
        "loan_id quarter segment purpose occupancy amount credit_score ltv cltv dti documentation product_name state"
    )
    names = {"quarter": "Origination Quarter", "product_name": "Product"}
    conventional, government = (loans[loans["source"] == name] for name in ("conventional", "government"))
    outcomes = ["was_90_days_late", "is_default"]
    conventional[[*fields.split(), *outcomes]].rename(columns=names).to_csv(folder / "conventional.csv", index=False)
    european = government[fields.split()].rename(columns=names | {"credit_score": "Bonität"})
    european.to_csv(folder / "government.csv", index=False, sep=";", decimal=",", encoding="cp1252")
    worst = np.select([government["is_default"], government["was_90_days_late"]], [180, 179], 89)
    months = [
        government[["loan_id"]].assign(month=month, dpd=days) for month, days in (("2020-01", worst), ("2020-02", 0))
    ]
    pd.concat(months).to_parquet(folder / "payments.parquet", index=False)


def warehouse_table(loans, scenario, min_loans=100):
    cohort = loans[loans["is_inside"] & loans["quarter"].str[:4].isin(COHORTS[scenario])]
    cohort = cohort[(cohort[CELL] != "average").all(axis=1)]
    shape = LOOKUP[scenario].clip(lower=0.0025)
    cohort = cohort.join(shape.rename("expected"), on=CELL)
    rates = {}
    for product, of_product in cohort.groupby("product"):
        basis = of_product if of_product["was_90_days_late"].sum() >= 30 else cohort
        ratio = basis["was_90_days_late"].sum() / basis["expected"].sum()
        cells = {name: of_product[name].to_numpy() for name in CELL[1:]}
        for cell, published in shape[product].items():
            is_in = np.ones(len(of_product), bool)
            for name, bucket in zip(CELL[1:], cell, strict=True):
                is_in &= (cells[name] == bucket) | (bucket == "average")
            late = of_product["was_90_days_late"].to_numpy()[is_in]
            lacking = max(min_loans - len(late), 0)
            rates[product, *cell] = (late.sum() + lacking * min(published * ratio, 1)) / (len(late) + lacking)
    return pd.Series(rates).rename_axis(CELL)


def with_risks(loans, table):
    """The loans of the population, with their total and borrower risk under one table."""
    inside = loans[loans["is_inside"]].join(table.rename("total_risk"), on=CELL)
    return inside.join(table["non_risky"].rename("borrower_risk"), on=CELL[1:])


def market_weights(loans):
    """Within one period, each loan stands for an equal part of its channel's loans in the market."""
    quarters = [MARKET[quarter] for quarter in set(loans["quarter"])]
    totals = {channel: sum(count * shares[channel] for count, shares in quarters) for channel in CHANNELS.values()}
    return loans["channel"].map(totals) / loans.groupby("channel")["channel"].transform("size")
