"""Step a batch of loans through their lives, all loans at once and one month of history at a time."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from python_assets.synthetic import hazards
from python_assets.synthetic.arrays import Flags, Floats, Integers
from python_assets.synthetic.deliveries import Book
from python_assets.synthetic.economy import Economy, with_territories
from python_assets.synthetic.events import CHANCES, ENDING_EVENTS, Event, Stage, draw_events, stage_of
from python_assets.synthetic.months import month_of

REPERFORMING_SALES_FROM_MONTH = month_of(2016, 1)
REPERFORMING_SALE_CHANCE = 0.012
MAX_FORBEARANCE_MONTHS = 18
ADJUSTABLE_RATE_DISCOUNT_PCT = 0.75
IS_ENDING = np.isin(list(Event), ENDING_EVENTS)
RECORDED = (
    *("loan", "month", "event", "balance", "current_rate_pct", "current_value", "months_late"),
    *("is_in_forbearance", "is_reo", "modification_month"),
)


@dataclass
class OpenLoans:
    """The loans whose history goes on. `loan` is the row in the batch, and `modification_month` is -1 without one."""

    loan: Integers
    place_index: Integers
    first_payment_month: Integers
    term_months: Integers
    fixed_period_months: Integers
    interest_only_months: Integers
    is_freddie: Flags
    junior_balance: Floats
    value_per_index_point: Floats
    default_index: Floats
    prepayment_index: Floats
    forbearance_index: Floats
    crisis_index: Floats
    month: Integers
    event: Integers
    balance: Floats
    current_rate_pct: Floats
    current_value: Floats
    months_late: Integers
    is_in_forbearance: Flags
    is_reo: Flags
    modification_month: Integers

    @property
    def age(self) -> Integers:
        return self.month - self.first_payment_month + 1

    def where(self, keep: Flags) -> Self:
        """A copy, so that the arrays recorded for earlier months never change."""
        rows = np.flatnonzero(keep)
        return type(self)(**{name: values[rows] for name, values in vars(self).items()})


def simulate_histories(
    loans: pl.DataFrame, economy: Economy, rng: np.random.Generator, crisis_effect: pl.Expr = hazards.NO_CRISIS_EFFECT
) -> pl.DataFrame:
    """One row per loan and month, in that order. An ending's row keeps the balance that was removed."""
    prices, unemployment = with_territories(economy.house_price_index), with_territories(economy.unemployment_pct)
    book = open_loans(loans, prices, crisis_effect)
    recorded: dict[str, list[NDArray[Any]]] = {name: [] for name in RECORDED}
    while len(book.loan):
        for name, months in recorded.items():
            months.append(getattr(book, name))
        book = book.where(~IS_ENDING[book.event] & (book.month < economy.last_month))
        book.month += 1
        book.current_value = book.value_per_index_point * prices[book.month, book.place_index]
        book.event = draw_events(event_chances(book, economy, unemployment[book.month, book.place_index]), rng)
        market_rate = economy.mortgage_rate_pct[book.month]
        apply_events(book, market_rate)
        pay_instalment(book)
        reset_adjustable_rates(book, market_rate)
    rows = pl.DataFrame({name: np.concatenate(months) for name, months in recorded.items()})
    return rows.sort("loan", maintain_order=True)


def open_loans(loans: pl.DataFrame, prices: Floats, crisis_effect: pl.Expr = hazards.NO_CRISIS_EFFECT) -> OpenLoans:
    first_prices = prices[loans["origination_month"].to_numpy(), loans["place_index"].to_numpy()]
    columns = loans.select(
        *("place_index", "first_payment_month", "term_months", "fixed_period_months", "interest_only_months"),
        loan=pl.int_range(pl.len()),
        is_freddie=pl.col("book") == Book.FREDDIE,
        junior_balance=pl.col("home_value") * (pl.col("cltv_pct") - pl.col("ltv_pct")) / 100,
        value_per_index_point=pl.col("home_value") / pl.Series(first_prices),
        default_index=hazards.DEFAULT_INDEX,
        prepayment_index=hazards.PREPAYMENT_INDEX,
        forbearance_index=hazards.FORBEARANCE_INDEX,
        crisis_index=crisis_effect,
        month="first_month",
        event=pl.lit(Event.NONE.value, pl.Int64),
        balance="amount",
        current_rate_pct="rate_pct",
        current_value="home_value",
        months_late=pl.lit(0, pl.Int64),
        is_in_forbearance=pl.lit(False),
        is_reo=pl.lit(False),
        modification_month=pl.lit(-1, pl.Int64),
    )
    return OpenLoans(**{column.name: column.to_numpy() for column in columns})


def event_chances(book: OpenLoans, economy: Economy, unemployment: Floats) -> Floats:
    age, is_modified = book.age, book.modification_month >= 0
    cltv = 100 * (book.balance + book.junior_balance) / book.current_value
    incentive = book.current_rate_pct - economy.mortgage_rate_pct[book.month]
    stage = stage_of(book.months_late, book.is_in_forbearance, book.is_reo)
    chances: Floats = CHANCES[stage]
    chances[cltv > 100, Event.PAY_OFF] = 0  # A late borrower without equity cannot sell and repay.

    first, last = hazards.CRISIS_MONTHS
    default_index = book.default_index + book.crisis_index * ((first <= book.month) & (book.month <= last))
    hazards_of_current_loans = {
        Event.MISS_PAYMENT: hazards.default_hazard(default_index, age, cltv, unemployment, is_modified),
        Event.PAY_OFF: hazards.prepayment_hazard(book.prepayment_index, age, cltv, incentive, book.month),
        Event.FORBEAR: (age > 0) * economy.forbearance_entry_rate[book.month] * np.exp(book.forbearance_index),
        Event.REPERFORMING_SALE: REPERFORMING_SALE_CHANCE * is_modified * (book.month >= REPERFORMING_SALES_FROM_MONTH),
    }
    is_current = stage == Stage.CURRENT
    for event, hazard in hazards_of_current_loans.items():
        np.copyto(chances[:, event], hazard, where=is_current)
    return chances


def apply_events(book: OpenLoans, market_rate: Floats) -> None:
    event = book.event
    event[(book.age >= book.term_months) & (book.months_late == 0)] = Event.PAY_OFF
    event[book.is_in_forbearance & (book.months_late >= MAX_FORBEARANCE_MONTHS)] = Event.CURE
    # Fannie Mae's histories end when the home is taken. Freddie Mac's go on until it is sold.
    event[(event == Event.REPOSSESS) & ~book.is_freddie] = Event.REO_SALE
    book.is_reo |= event == Event.REPOSSESS

    # A modification adds the unpaid interest to the balance and cuts the rate.
    modified = event == Event.MODIFY
    book.balance[modified] *= 1 + book.months_late[modified] * book.current_rate_pct[modified] / 1200
    relief_rate = np.maximum(np.round(8 * market_rate[modified]) / 8 - 1, 2)
    book.current_rate_pct[modified] = np.minimum(book.current_rate_pct[modified], relief_rate)
    book.modification_month[modified] = book.month[modified]

    book.months_late += (event == Event.MISS_PAYMENT) | (event == Event.FORBEAR)
    book.months_late[modified | (event == Event.CURE) | (event == Event.PAY_OFF)] = 0
    book.is_in_forbearance = (book.is_in_forbearance | (event == Event.FORBEAR)) & (book.months_late > 0)


def pay_instalment(book: OpenLoans) -> None:
    """The principal of a level payment over the months left. A late loan's balance stands still."""
    age, monthly_rate = book.age, book.current_rate_pct / 1200
    payments_left = np.maximum(book.term_months - age + 1, 2)
    principal = book.balance * monthly_rate / ((1 + monthly_rate) ** payments_left - 1)
    book.balance -= principal * ((age > book.interest_only_months) & (book.months_late == 0) & ~IS_ENDING[book.event])


def reset_adjustable_rates(book: OpenLoans, market_rate: Floats) -> None:
    age = book.age
    is_floating = (book.fixed_period_months > 0) & (age >= book.fixed_period_months) & (book.modification_month < 0)
    resets = is_floating & (age % 12 == 0)
    book.current_rate_pct[resets] = np.round(8 * market_rate[resets]) / 8 - ADJUSTABLE_RATE_DISCOUNT_PCT
