"""A scored tape's means, by count and by balance, beside the market's in the same periods."""

from dataclasses import dataclass

from python_assets.scoring.scores import ScoredTape


@dataclass(frozen=True)
class Mean:
    measure: str
    loan_count: int
    by_count: float | None
    by_balance: float | None
    market_by_count: float | None
    market_by_balance: float | None


def portfolio_means(scored: ScoredTape) -> dict[str, Mean]:
    query = scored.models.sql("tape_means")
    return {row[0]: Mean(*row) for row in scored.models.database.sql(query).fetchall()}


def published_hcai(scored: ScoredTape) -> list[tuple[str, str, float]]:
    """The whole market's in each of the paper's periods, with their first and last quarters."""
    periods, eras = map(scored.models.ref, ("published_hcai_periods", "hcai_eras"))
    return scored.models.database.sql(
        f"select first_quarter, last_quarter, total_pct / 100 from {periods} join {eras} using (period) "
        "where scenario = 'weighted' and channel = 'all' order by 1"
    ).fetchall()
