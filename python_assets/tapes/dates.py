"""Reads dates as their months. Where a spelling has two readings, the column's other values choose."""

import calendar
import re
from contextlib import suppress
from datetime import date, timedelta

from python_assets.tapes.column import Column, Reading, UnclearColumnError, read_each

FIRST_YEAR = 1970
SERIAL_ZERO = date(1899, 12, 30)
# This many different dates that all fall on a 1st are months, and not the first days of January.
MONTH_STARTS_TO_TELL = 4
TIME_OF_DAY = r"[ T]+\d\d?:\d\d.*$"

PLAIN = "plain"
RIVALS = {
    ("month-first", "day-first"): "Give --date-order month-first or day-first",
    ("Excel serials", "MMYYYY"): "Write the dates like 2007-03-15",
}
_ENGLISH_MONTHS = "january february march april may june july august september october november december"
_YEAR, _DAY, _NAME = r"(?P<year>\d{4}|\d\d)", r"(?P<day>\d\d?)(st|nd|rd|th)?", r"(?P<month>[a-z]{3,9})\.?"
_SPELLINGS = [
    (reading, re.compile(spelling))
    for reading, spelling in (
        (PLAIN, r"(?P<year>\d{4})[-/. ](?P<month>\d\d?)([-/. ](?P<day>\d\d?))?"),
        (PLAIN, r"(?P<year>(19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)?"),
        (PLAIN, r"(?P<month>\d\d?)[-/.](?P<year>\d{4})"),
        (PLAIN, rf"({_DAY}\.?[-/ ]?)?{_NAME}[-/, ]*{_YEAR}"),
        (PLAIN, rf"{_NAME}[- ]{_DAY}[-, ]+{_YEAR}"),
        (PLAIN, rf"(?P<year>\d{{4}})[- ]{_NAME}([- ]{_DAY})?"),
        (PLAIN, r"(?P<year>\d{4})[-: ]?q(?P<quarter>[1-4])"),
        (PLAIN, r"q(?P<quarter>[1-4])[-/ ]?(?P<year>\d{4})"),
        ("month-first", rf"(?P<month>\d\d?)[-/.]{_DAY}[-/.]{_YEAR}"),
        ("day-first", rf"{_DAY}[-/.](?P<month>\d\d?)[-/.]{_YEAR}"),
        ("MMYYYY", r"(?P<month>\d\d?)(?P<year>\d{4})"),
    )
]


def read_month(column: Column) -> Reading:
    last_year = date.today().year + 1
    readings = {text: _readings(text, last_year) for text in column.texts}
    chosen = [_choose(rivals, readings, column.mapping.date_order) for rivals in RIVALS]
    barred = {name for rivals, choice in zip(RIVALS, chosen, strict=True) if choice for name in rivals} - set(chosen)

    def parse(text: str) -> date:
        for name, day in readings[text].items():
            if name not in barred:
                return day.replace(day=1)
        raise ValueError(f"is not a date of {FIRST_YEAR} to {last_year}, with its month")

    return read_each(column, parse, ", ".join(filter(None, chosen)))


def _readings(text: str, last_year: int) -> dict[str, date]:
    text = re.sub(r"^(\d{5,8})[.,]0*$", r"\1", text.lower())
    found = {}
    for name, spelling in _SPELLINGS:
        if parts := spelling.fullmatch(text):
            with suppress(ValueError):
                found[name] = _date_of(parts.groupdict(), last_year)
    if serial := re.fullmatch(r"([1-9]\d{4})([.,]\d+)?", text):
        found["Excel serials"] = SERIAL_ZERO + timedelta(int(serial[1]))
    return {name: day for name, day in found.items() if FIRST_YEAR <= day.year <= last_year}


def _date_of(parts: dict[str, str], last_year: int) -> date:
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year += 2000 if year + 2000 <= last_year else 1900
    if quarter := parts.get("quarter"):
        return date(year, 3 * int(quarter) - 1, 1)
    label = parts["month"]
    month = (
        int(label) if label.isdigit() else [name.startswith(label) for name in _ENGLISH_MONTHS.split()].index(True) + 1
    )
    return date(year, month, int(parts.get("day") or 1))


def _choose(rivals: tuple[str, str], readings: dict[str, dict[str, date]], given: str | None) -> str | None:
    """None where no value has either reading, or none has both."""
    spelled = {text: found for text, found in readings.items() if found.keys() & rivals}
    if not spelled:
        return None
    if given in rivals:
        return given
    proven = [name for name in rivals if any(found.keys() & rivals == {name} for found in spelled.values())]
    if len(proven) == 1:
        return proven[0]
    doubtful = {text: [found[name] for name in rivals] for text, found in spelled.items() if found.keys() >= {*rivals}}
    doubtful = {text: days for text, days in doubtful.items() if days[0].replace(day=1) != days[1].replace(day=1)}
    if not doubtful:
        return None
    if not proven and len(spelled) >= MONTH_STARTS_TO_TELL:
        for name in rivals:
            if all(found[name].day == 1 for found in spelled.values()):
                return name
    text, days = next(iter(doubtful.items()))
    months = " or ".join(f"{calendar.month_name[day.month]} {day.year}" for day in days)
    raise UnclearColumnError(f"{text} may be {months}, and the other dates do not settle it", RIVALS[rivals])
