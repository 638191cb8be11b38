"""Origination quarters, written 2007Q3. As text they sort in time order."""

import re
from datetime import date

from python_assets.errors import UserError

# Where the data of Davis et al. (2022) begins.
FIRST_YEAR = 1990


def quarter_of(day: date) -> str:
    return f"{day.year}Q{(day.month + 2) // 3}"


def quarter_before(quarter: str) -> str:
    year, number = map(int, quarter.split("Q"))
    return f"{year}Q{number - 1}" if number > 1 else f"{year - 1}Q4"


def all_quarters(today: date) -> list[str]:
    """From the first year through today's quarter."""
    quarters = (f"{year}Q{number}" for year in range(FIRST_YEAR, today.year + 1) for number in range(1, 5))
    return [quarter for quarter in quarters if quarter <= quarter_of(today)]


def parse_quarter_range(text: str, today: date) -> tuple[str, str]:
    """The first and last quarter of `2007Q1:2008Q4`, `2007Q3`, `2006:2007` or `2007`."""
    ends = text.strip().upper().split(":")
    if len(ends) > 2 or not all(re.fullmatch(r"\d{4}(Q[1-4])?", end) for end in ends):
        raise UserError(f"--quarters {text}: not a range of quarters. Write it like 2007Q1:2008Q4.")
    first = ends[0] if "Q" in ends[0] else f"{ends[0]}Q1"
    last = ends[-1] if "Q" in ends[-1] else f"{ends[-1]}Q4"
    if first > last:
        raise UserError(f"--quarters {text}: the range ends before it starts. Put the earlier quarter first.")
    known = all_quarters(today)
    inside = [quarter for quarter in known if first <= quarter <= last]
    if not inside:
        raise UserError(f"--quarters {text}: no such quarters. Choose between {known[0]} and {known[-1]}.")
    return inside[0], inside[-1]
