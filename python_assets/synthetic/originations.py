"""The traits of new loans: borrower, leverage, product, home and price."""

import numpy as np
import polars as pl

from python_assets.synthetic.assumptions import places, vintages_of
from python_assets.synthetic.deliveries import Book
from python_assets.synthetic.draws import Draws
from python_assets.synthetic.economy import Economy, with_territories

TIGHT_CREDIT_FROM_YEAR = 2009
HOME_VALUE_IN_1999 = 155_000
INTEREST_ONLY_MONTHS = 120
SELLER_SHARES = {1: 24, 2: 18, 3: 14, 4: 11, 5: 9, 6: 8, 7: 6, 8: 5, 9: 4, 10: 1}
# A seller's margin over the market rate, so that shopping around has something to find.
SELLER_MARGINS_PCT = np.array([0, 0.05, -0.05, 0.1, -0.1, 0, 0.05, -0.05, 0.15, -0.15])


def originate(deliveries: pl.DataFrame, economy: Economy, rng: np.random.Generator) -> pl.DataFrame:
    """Add the true traits to each delivered loan. Each step may use what the earlier ones drew."""
    draws = Draws(rng, deliveries.height)
    vintage = vintages_of(deliveries["origination_month"].to_numpy())
    loans = deliveries.with_columns(vintage["underwriting"])
    for step in (draw_borrower, draw_leverage, draw_product):
        loans = loans.hstack(step(loans, vintage, draws))
    loans = loans.hstack(draw_home(loans, economy, draws))
    return loans.hstack(draw_price(loans, economy, draws))


def draw_borrower(loans: pl.DataFrame, vintage: pl.DataFrame, draws: Draws) -> pl.DataFrame:
    is_tight = vintage["year"].to_numpy() >= TIGHT_CREDIT_FROM_YEAR
    is_refinance = draws.chance(vintage["refinance_share"].to_numpy())
    refinance = np.where(draws.chance(np.where(is_tight, 0.35, 0.55)), "cash_out_refi", "rate_term_refi")
    occupancy = draws.one_of({"owner": 89, "second_home": 4, "investor": 7})
    mean_score = vintage["credit_score"].to_numpy().astype(float)
    score = draws.between(np.where(is_tight, 600.0, 480.0), 830, mean_score, np.where(is_tight, 42.0, 57.0)).round()
    # Weaker scores go with higher debt burdens, which gives imputation something to learn from.
    mean_dti = vintage["dti_pct"].to_numpy() - 0.025 * (score - mean_score)
    dti = draws.between(2, np.where(is_tight, 51.0, 64.0), mean_dti, np.where(is_tight, 9.0, 11.5))
    return pl.DataFrame(
        {
            "purpose": np.where(is_refinance, refinance, "purchase"),
            "occupancy": occupancy,
            "is_first_time_buyer": ~is_refinance & (occupancy == "owner") & draws.chance(0.35),
            "borrowers": draws.one_of({1: 45, 2: 55}),
            "credit_score": score.astype(np.int64),
            "higher_credit_score": np.minimum(score + draws.rng.exponential(22, draws.loans), 840).astype(np.int64),
            "is_lower_score_first": draws.chance(0.5),
            "dti_pct": dti.round().astype(np.int64),
        }
    )


def draw_leverage(loans: pl.DataFrame, vintage: pl.DataFrame, draws: Draws) -> pl.DataFrame:
    is_purchase = (loans["purpose"] == "purchase").to_numpy()
    # Both shifts have a mean of zero, which keeps the vintage's published mean.
    purpose_shift = 11 * (is_purchase - 1 + vintage["refinance_share"].to_numpy())
    score_shift = -0.03 * (loans["credit_score"] - vintage["credit_score"]).to_numpy()
    wanted = draws.between(5, 103, vintage["ltv_pct"].to_numpy() + 0.7 + purpose_shift + score_shift, 15.5)
    # Loans bunch at 80, above which they need insurance, and at the round figures beyond.
    ltv = np.where((wanted > 77) & (wanted < 88) & draws.chance(0.75), 80, wanted.round())
    ltv = np.where((ltv > 82) & draws.chance(0.7), 5 * (ltv / 5).round(), ltv)
    is_capped = ((loans["purpose"] == "cash_out_refi") | (loans["occupancy"] != "owner")).to_numpy()
    ltv = np.minimum(ltv, np.where(is_capped, 90, 97)).astype(np.int64)
    has_junior_lien = (ltv <= 80) & draws.chance(vintage["junior_lien_share"].to_numpy())
    return pl.DataFrame(
        {
            "ltv_pct": ltv,
            "cltv_pct": ltv + has_junior_lien * draws.one_of({5: 2, 10: 3, 15: 3, 20: 2}),
            "mi_pct": np.select([ltv > 90, ltv > 85, ltv > 80], [30, 25, 12], 0),
        }
    )


def draw_product(loans: pl.DataFrame, vintage: pl.DataFrame, draws: Draws) -> pl.DataFrame:
    is_risky = (loans["book"] == Book.FANNIE_EXCLUSIONS).to_numpy()
    is_tight = vintage["year"].to_numpy() >= TIGHT_CREDIT_FROM_YEAR
    is_low_documentation = is_risky & draws.chance(np.where(is_tight, 0.05, 0.5))
    is_interest_only = is_risky & draws.chance(np.where(is_tight, 0.05, 0.35))
    # Every excluded loan has a reason to be excluded.
    is_adjustable = is_risky & (draws.chance(0.35) | ~(is_low_documentation | is_interest_only))

    is_short = ~is_interest_only & draws.chance(np.where((loans["purpose"] == "purchase").to_numpy(), 0.08, 0.28))
    is_long = draws.chance(np.where(vintage["year"].is_between(2005, 2008).to_numpy(), 0.03, 0.001))
    return pl.DataFrame(
        {
            "term_months": np.select([is_short, is_long], [draws.one_of({180: 4, 240: 1}), 480], 360),
            "is_adjustable": is_adjustable,
            "is_low_documentation": is_low_documentation,
            "is_interest_only": is_interest_only,
            "fixed_period_months": is_adjustable * draws.one_of({36: 2, 60: 5, 84: 2, 120: 1}),
            "interest_only_months": is_interest_only * INTEREST_ONLY_MONTHS,
        }
    )


def draw_home(loans: pl.DataFrame, economy: Economy, draws: Draws) -> pl.DataFrame:
    place_index = draws.one_of(dict(enumerate(places()["weight"])))
    place = places()[place_index]
    is_rural, is_first = pl.Series(~draws.chance(place["metro_share"].to_numpy())), pl.Series(draws.chance(0.65))
    prices = with_territories(economy.house_price_index)[loans["origination_month"].to_numpy(), place_index] / 100
    value = HOME_VALUE_IN_1999 * place["price_level"].to_numpy() * prices * draws.rng.lognormal(0, 0.4, draws.loans)
    ltv = loans["ltv_pct"].to_numpy() / 100
    loan_limit = 1.7 * HOME_VALUE_IN_1999 * np.maximum(place["price_level"].to_numpy(), 1) * prices
    amount = np.clip(value * ltv, 10_000, loan_limit).round(-3)
    property_type = draws.one_of({"SF": 69, "PU": 20, "CO": 9, "MH": 1.3, "CP": 0.7})
    return place.select(
        "state",
        place_index=pl.Series(place_index),
        msa=pl.when(is_rural).then(None).when(is_first).then("first_msa").otherwise("second_msa"),
        zip3=pl.when(is_rural).then("rural_zip3").when(is_first).then("first_zip3").otherwise("second_zip3"),
        property_type=pl.Series(property_type),
        units=pl.Series(np.where(property_type == "SF", draws.one_of({1: 96.5, 2: 2.5, 3: 0.5, 4: 0.5}), 1)),
        amount=pl.Series(amount),
        home_value=pl.Series(amount / ltv),
    )


def draw_price(loans: pl.DataFrame, economy: Economy, draws: Draws) -> pl.DataFrame:
    seller = draws.one_of(SELLER_SHARES)
    risk_spread = loans.select(
        0.002 * (740 - pl.col("credit_score"))
        + 0.004 * (pl.col("cltv_pct") - 73)
        + 0.35 * (pl.col("occupancy") == "investor")
        + 0.25 * pl.col("is_low_documentation")
        - 0.45 * (pl.col("term_months") <= 240)
        - 0.5 * pl.col("is_adjustable")
    ).to_series()
    market_rate = economy.mortgage_rate_pct[loans["origination_month"].to_numpy()]
    rate = (
        market_rate + risk_spread.to_numpy() + SELLER_MARGINS_PCT[seller - 1] + draws.rng.normal(0.05, 0.2, draws.loans)
    )
    return pl.DataFrame(
        {
            "seller": "SYNTHETIC LENDER " + pl.Series(seller).cast(pl.String).str.zfill(2),
            "channel": draws.one_of({"R": 55, "C": 31, "B": 14}),
            "rate_pct": (8 * rate).round() / 8,
        }
    )
