"""Reads the cells of a table by state and period. Each function raises ValueError with what is wrong."""

import re

from python_assets.economy import cells as read
from python_assets.economy.formats import plain_name
from python_assets.economy.states import STATE_NAMES

_STATES = {plain_name(word): code for code, name in STATE_NAMES.items() for word in (code, name)} | {
    "washingtondc": "DC"
}
_NATION = {"us", "usa", "allus", "unitedstates", "nation", "national", "total", "all"}
_YEAR, _QUARTER, _MONTH = r"(?P<year>(19|20)\d\d)", r"(?P<quarter>[1-4])", r"(?P<month>0?[1-9]|1[0-2])"
# R puts an X before a column's name that starts with a digit, and a dot for its hyphen.
_PERIODS = (
    rf"x?{_YEAR}([.,]00?)?",
    rf"x?{_YEAR}[-_ :.]?q{_QUARTER}",
    rf"q{_QUARTER}[-_ .]?{_YEAR}",
    rf"x?{_YEAR}[-/.m]{_MONTH}([-/.]01( 00:00:00)?)?",
)


def state(text: str) -> str | None:
    """None for the nation's row."""
    if (name := plain_name(text)) in _NATION:
        return None
    if name not in _STATES:
        raise ValueError(f"{text!r} is not a state's name or postal code")
    return _STATES[name]


def period(*parts: str, is_month: bool = False) -> str:
    """Like 2007, 2007Q3 or 2007-03. The quarter or month may be in a cell of its own, after the year's."""
    text = parts[-1].lower()
    if len(parts) > 1 and re.fullmatch(r"q?\d\d?", text):
        text = f"{read.year(parts[0])}{'-' if is_month else 'q'}{text.removeprefix('q')}"
    for spelling in _PERIODS:
        if found := re.fullmatch(spelling, text):
            named = found.groupdict()
            month = f"-{int(named['month']):02}" if "month" in named else ""
            return found["year"] + (f"Q{named['quarter']}" if "quarter" in named else month)
    raise ValueError(f"{' '.join(parts)!r} is not a period like 2007, 2007Q3 or 2007-03")


def loan_group(text: str) -> str:
    group = {"allloans": "all", "total": "all"}.get(plain_name(text), plain_name(text))
    if group not in ("all", "prime", "subprime"):
        raise ValueError(f"{text!r} is not a loan group: all, prime or subprime")
    return group
