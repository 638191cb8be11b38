"""Write a whole synthetic market, a batch of loans at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
import polars as pl

from python_assets.lookahead import one_ahead
from python_assets.synthetic import fannie_layout, freddie_layout
from python_assets.synthetic.archives import MarketArchives, market_archives
from python_assets.synthetic.deliveries import Book, deliver, plan_deliveries
from python_assets.synthetic.economy import make_economy
from python_assets.synthetic.economy_files import economy_files
from python_assets.synthetic.hazards import NO_CRISIS_EFFECT
from python_assets.synthetic.histories import simulate_histories
from python_assets.synthetic.missing_values import mark_missing
from python_assets.synthetic.months import last_complete_quarter, last_month_of
from python_assets.synthetic.originations import originate
from python_assets.synthetic.records import text_by_quarter
from python_assets.synthetic.truth import truth_of

# Bounds memory. Changing it changes the market that a seed gives.
BATCH_LOANS = 5_000
PLAN_STREAM, BATCH_STREAM = 1, 2
# Not README.txt, which a folder of the user's may have already.
NOTICE_NAME = "README-SYNTHETIC.txt"
NOTICE = """These files are SYNTHETIC. No loan, borrower or lender in them is real.

mortgage-risk simulated them in the layouts of Freddie Mac's and Fannie Mae's loan-level data. Neither agency
made or endorsed them, and results built on them say nothing about the real market. The house prices and
other series in economy/ are simulated too.

Loans: {loans}
Seed: {seed}
Last quarter: {last_quarter}
"""


@dataclass(frozen=True)
class Batch:
    loans: pl.DataFrame
    histories: pl.DataFrame


def write_market(
    folder: Path,
    loans: int,
    seed: int,
    last_quarter: str | None = None,
    on_progress: Callable[[int, int], None] | None = None,
    crisis_effect: pl.Expr = NO_CRISIS_EFFECT,
) -> pl.DataFrame:
    """Write exactly `loans` loans from 1999 to `last_quarter` and their economy; return each loan's truth.

    The same arguments give the same bytes. `on_progress` gets the batches done and their total, after each batch.
    `crisis_effect`, an expression on a loan's traits, is added to the log of its default hazard in the crisis.
    """
    if loans < 1:
        raise ValueError(f"A market needs at least one loan: {loans}")
    if seed < 0:
        raise ValueError(f"The seed must not be negative: {seed}")
    if last_quarter is None:
        last_quarter = last_complete_quarter(date.today())
    last_month = last_month_of(last_quarter)

    truths = []
    with market_archives(folder) as archives:
        for name, content in economy_files(make_economy(last_month, seed), seed).items():
            archives.add_economy(name, content)
        for batch in one_ahead(simulate_batches(loans, seed, last_month, crisis_effect)):
            write_batch(archives, batch, last_month)
            truths.append(truth_of(batch.loans, batch.histories))
            if on_progress is not None:
                on_progress(len(truths), len(range(0, loans, BATCH_LOANS)))
    notice = NOTICE.format(loans=loans, seed=seed, last_quarter=last_quarter)
    (folder / NOTICE_NAME).write_bytes(notice.encode())
    return pl.concat(truths)


def simulate_batches(
    loans: int, seed: int, last_month: int, crisis_effect: pl.Expr = NO_CRISIS_EFFECT
) -> Iterator[Batch]:
    economy = make_economy(last_month, seed)
    plan = plan_deliveries(loans, last_month, np.random.default_rng([seed, PLAN_STREAM]))
    for batch, start in enumerate(range(0, loans, BATCH_LOANS)):
        rng = np.random.default_rng([seed, BATCH_STREAM, batch])
        deliveries = deliver(plan, np.arange(start, min(start + BATCH_LOANS, loans)), rng)
        new_loans = mark_missing(originate(deliveries, economy, rng), rng)
        yield Batch(new_loans, simulate_histories(new_loans, economy, rng, crisis_effect))


def write_batch(archives: MarketArchives, batch: Batch, last_month: int) -> None:
    originations = dict(text_by_quarter(freddie_layout.origination_records(batch.loans)))
    for quarter, text in text_by_quarter(freddie_layout.performance_records(batch.loans, batch.histories, last_month)):
        archives.add_freddie(quarter, originations[quarter], text)
    for book, add in ((Book.FANNIE, archives.add_fannie), (Book.FANNIE_EXCLUSIONS, archives.add_exclusions)):
        for quarter, text in text_by_quarter(
            fannie_layout.monthly_records(batch.loans, batch.histories, last_month, book)
        ):
            add(quarter, text)
