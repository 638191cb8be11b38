"""A tape's implied correlations and capital requirements, from the warehouse's panel logit."""

from dataclasses import dataclass

import polars as pl

from python_assets.correlation.capital import MEASURES, loan_measures
from python_assets.correlation.crisis_logit import LOAN_NUMBERS, TRAITS
from python_assets.correlation.effects import AVERAGE, AVERAGED_TRAITS, Effects
from python_assets.scoring.leverage import TapeLeverage
from python_assets.scoring.models import Models
from python_assets.tapes.reading import Tape

WORDS = {"credit_score": "credit score", "dti": "DTI", "updated_ltv": "LTV", "region": "state"}


@dataclass(frozen=True)
class TapeCapital:
    # By row_index, the columns that `score` adds, and capital_note.
    loans: pl.DataFrame
    # By measure, the mean by count and by balance of the loans that have a correlation.
    means: dict[str, tuple[float | None, float | None]]
    loan_count: int
    loss_given_default: float


def tape_capital(
    tape: Tape, models: Models, leverage: TapeLeverage | None, loss_given_default: float | None
) -> TapeCapital:
    database = models.database
    stored = database.sql("from warehouse.marts.correlation_effects where sample = 'full'").pl()
    effects = Effects.from_frame(stored)
    [(usual_loss,)] = database.sql("select correlation_loss_given_default from stg_lake__settings").fetchall()
    models.supply("int_seller_names", "select distinct seller as seller_name, 1 as loan_count from tape_rows")
    models.supply("mean_interest_rates", "from warehouse.marts.mean_interest_rates")
    loans = database.sql(models.sql("tape_traits", absent_fields=tape.absent)).pl()
    if leverage:
        marked = leverage.loans.select("row_index", updated_ltv="updated_ltv_pct").join(leverage.balances, "row_index")
        loans = loans.join(marked, on="row_index", how="left")
    else:
        loans = loans.with_columns(updated_ltv="ltv", balance="amount")
    known = {trait: [level for level in effects.levels(trait) if effects.has(trait, level)] for trait in TRAITS}
    _state_defaults(tape, sorted(set(loans["segment"].drop_nulls().unique()) - set(known["segment"])))
    loans = loans.with_columns(_among(pl.col("seller"), known["seller"], "other")).with_columns(
        _among(pl.col(trait), known[trait], AVERAGE).fill_null(AVERAGE) for trait in AVERAGED_TRAITS
    )
    loss = loss_given_default or usual_loss
    measures = loan_measures(effects, loans.with_columns(pl.col("excess_rate").fill_null(0)), loss)
    loans = loans.hstack(measures).with_columns(pl.when(pl.col("outside_reason").is_null()).then(pl.col(MEASURES)))
    measured = loans.drop_nulls("implied_correlation").sort("row_index")
    means = {name: (measured.select(pl.mean(name)).item(), _by_balance(measured, name)) for name in MEASURES}
    note = _note(known, stored.filter("is_thin", pl.col("term").is_in(TRAITS)).select("term", "level").rows())
    return TapeCapital(loans.select("row_index", *MEASURES, capital_note=note), means, measured.height, loss)


def _among(values: pl.Expr, levels: list[str], otherwise: str) -> pl.Expr:
    return pl.when(values.is_in(levels) | values.is_null()).then(values).otherwise(pl.lit(otherwise))


def _by_balance(loans: pl.DataFrame, name: str) -> float | None:
    total = loans["balance"].sum()
    return float((loans[name] * loans["balance"]).sum()) / float(total) if total else None


def _state_defaults(tape: Tape, other_segments: list[str]) -> None:
    if not tape.has("seller"):
        tape.assumed["seller"] = "the panel's mix of lenders, for the correlation"
    if not tape.has("borrowers"):
        tape.assumed["borrowers"] = "one, unless there is a co-borrower's score"
    if not tape.has("first_time_buyer"):
        tape.assumed["first_time_buyer"] = "no"
    if other_segments:
        tape.warnings.append(
            f"the panel has no estimate for {' or '.join(other_segments)} loans, so their PDs, correlations and "
            "capital are those of its own segments"
        )


def _note(known: dict[str, list[str]], thin_levels: list[tuple[str, str]]) -> pl.Expr:
    reasons = [pl.when(pl.col(name).is_null()).then(pl.lit(f"no {WORDS[name]}")) for name in (*LOAN_NUMBERS, "region")]
    for trait in TRAITS:
        if trait not in AVERAGED_TRAITS:
            words = pl.lit(f"the panel has no estimate for its {trait.replace('_', ' ')}")
            reasons.append(pl.when(~pl.col(trait).is_in(known[trait]).fill_null(False)).then(words))
    as_if = pl.when(~pl.col("has_level_payments")).then(pl.lit("PDs as if it had a fixed rate and amortized"))
    unpriced = pl.when(pl.col("excess_rate").is_null()).then(pl.lit("PDs as if at its quarter's mean rate"))
    is_thin = pl.any_horizontal(pl.lit(False), *(pl.col(trait) == level for trait, level in thin_levels))
    noisy = pl.when(is_thin).then(pl.lit("correlation rests on few defaults"))
    otherwise = pl.lit("the panel does not determine its mix of traits")
    return (
        pl.when(pl.col("long_run_pd").is_null())
        .then("no correlation: " + pl.coalesce("outside_reason", *reasons, otherwise))
        .when(pl.col("implied_correlation").is_null())
        .then(pl.lit("no correlation: none fits its two PDs"))
        .otherwise(pl.concat_str(as_if, unpriced, noisy, separator="; ", ignore_nulls=True).replace("", None))
    )
