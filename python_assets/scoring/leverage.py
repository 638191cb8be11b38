"""Marks a tape of outstanding loans to market and stresses it, with the warehouse's models, prices and scenarios."""

from dataclasses import dataclass, field
from datetime import date

import polars as pl

from python_assets.leverage.prices import price_tables
from python_assets.leverage.scenarios import PAPERS_SCENARIOS
from python_assets.quarters import quarter_of
from python_assets.scoring.market import Market
from python_assets.scoring.models import Models
from python_assets.tapes.loans import warn_of_unknown_value
from python_assets.tapes.reading import Tape

# FHFA publishes a quarter two months after its end, so today's tape is always newer than the prices.
HELD_QUARTERS = 4
PER_SCENARIO = {
    "cltv_pct": "{}_cltv_pct",
    "projected_delinquency": "{}_projected_delinquency",
    "warehouse_projected_delinquency": "{}_warehouse_projected_delinquency",
}


@dataclass(frozen=True)
class TapeLeverage:
    # By row_index, the columns that `score` adds, and leverage_note.
    loans: pl.DataFrame
    # By scenario, the portfolio's means.
    scenarios: pl.DataFrame
    # By row_index, the balance as given or scheduled.
    balances: pl.DataFrame = field(default_factory=pl.DataFrame)


def is_of_outstanding_loans(tape: Tape) -> bool:
    return tape.has("as_of_date") or tape.has("current_balance")


def tape_leverage(tape: Tape, rows: pl.DataFrame, market: Market, models: Models) -> TapeLeverage:
    """`rows` are the tape's that can be scored, as the other models got them."""
    own = Models(models.database.cursor())
    own.database.execute("create schema leverage; use memory.leverage")
    _supply_prices(own, market)
    rows = _with_defaults(tape, rows, own)
    own.supply("tape_rows", rows)
    own.supply("lake_tape_originations", "select *, 'tape' as filename, [] as absent_fields from tape_rows")
    own.supply("stg_lake__loan_files", "select 'tape' as source, 'tape' as file_id")
    own.supply("int_stock_batch", own.sql("tape_stock_loans"))
    own.supply("int_stock_months", own.sql("tape_stock_months"))
    own.supply("int_stock_junior_balances", "select 0 as loan_key, 0 as month, 0 as junior_balance limit 0")
    own.store("int_stock_marked")
    own.supply("int_stock_weighted", "select *, 1 as weight from int_stock_marked where cltv_pct is not null")
    marked = own.database.sql(own.sql("tape_leverage", held_quarters=HELD_QUARTERS, absent_fields=tape.absent)).pl()
    stressed = own.database.sql(own.sql("tape_scenarios")).pl()

    names = [*PAPERS_SCENARIOS, *own.database.sql("from leverage_scenarios").pl()["scenario"].unique().sort()]
    loans = marked.drop("balance")
    for name in names:
        columns = {new.format(name): old for old, new in PER_SCENARIO.items() if (name, old) != ("base", "cltv_pct")}
        loans = loans.join(stressed.filter(scenario=name).select("row_index", **columns), on="row_index", how="left")
    return TapeLeverage(loans, _means(stressed, names), marked.select("row_index", "balance"))


def _supply_prices(models: Models, market: Market) -> None:
    database = models.database
    for name in ("leverage_scenarios", "leverage_transition_matrix"):
        models.supply(name, f"from warehouse.marts.{name}")
    prices, delineations = (
        database.sql(f"from warehouse.marts.{name}").pl() for name in ("house_prices", "metro_delineations")
    )
    for name, table in price_tables(prices, delineations, market.peak_first_year, HELD_QUARTERS).items():
        models.supply(f"leverage_{name}", table)


def _with_defaults(tape: Tape, rows: pl.DataFrame, models: Models) -> pl.DataFrame:
    if "origination_date" in tape.absent:
        # The other scores take a default for it. That would make every loan new.
        rows = rows.with_columns(origination_date=pl.lit(None, pl.Date))
    if not tape.has("as_of_date"):
        [(last,)] = models.database.sql(f"select max(quarter) - {HELD_QUARTERS} from leverage_prices").fetchall()
        month = date(last // 4, last % 4 * 3 + 3, 1)
        rows = rows.with_columns(as_of_date=pl.max_horizontal(pl.lit(month), "origination_date"))
        tape.assumed["as_of_date"] = f"{quarter_of(month)}, the latest with house prices"
        warn_of_unknown_value(tape)
    stand_ins = {
        "current_balance": "the scheduled one",
        "junior_balance": "as at origination, from the CLTV less the LTV",
        "current_credit_score": "the score at origination",
    }
    tape.assumed |= {name: words for name, words in stand_ins.items() if not tape.has(name)}
    if not tape.has("current_months_delinquent"):
        tape.assumed["current_months_delinquent"] = "under 90 days late"
    return rows


def _means(stressed: pl.DataFrame, names: list[str]) -> pl.DataFrame:
    def by_balance(name: str) -> pl.Expr:
        balance = pl.col("balance").filter(pl.col(name).is_not_null()).sum()
        return ((pl.col(name) * pl.col("balance")).sum() / balance).fill_nan(None)

    means = stressed.group_by("scenario").agg(
        loan_count=pl.col("cltv_pct").count(),
        cltv_pct=by_balance("cltv_pct"),
        underwater_share=by_balance("is_underwater"),
        projected_delinquency=by_balance("projected_delinquency"),
        projected_by_count=pl.col("projected_delinquency").mean(),
    )
    return pl.DataFrame({"scenario": names}).join(means, on="scenario", maintain_order="left")
