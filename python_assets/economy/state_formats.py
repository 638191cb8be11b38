"""Tables by state and period: the New York Fed's, the CFPB's, and the user's own foreclosures or risk index."""

import re
from contextlib import suppress
from dataclasses import dataclass
from statistics import median

from python_assets.economy import cells as read
from python_assets.economy.formats import (
    ROW_NUMBER_NAMES,
    Body,
    Cells,
    DamagedError,
    Format,
    Header,
    Record,
    RowParser,
    UnusedSeriesError,
    plain_name,
    possible_headers,
    text_of,
)
from python_assets.economy.state_cells import group_in, loan_group, percent_or_number, period, state

STARTS, STOCK, INDEX = "foreclosure_starts", "delinquency_stock", "risk_index"
STATE_COLUMNS = ("state", "statecode", "statename", "stateabbr", "st")
GROUP_COLUMNS = ("loangroup", "group", "loantype")
PERIOD_COLUMNS = ("year", "vintage", "period", "quarter", "month")
VALUE_COLUMNS = {
    STARTS: r"foreclosures?(starts?|started)?(rate)?(pct|percent)?",
    STOCK: r"(serious|mortgage)?delinquencyrate(pct|percent)?",
    INDEX: r"(local)?(economic)?riskindex",
}
LOAN_COLUMNS = ("loansoutstanding", "loancount", "loans")
# No state's typical rate is 10% a year, and none is under 0.1%.
LARGEST_TYPICAL_FRACTION = 0.1
FORMAT_HELP = "docs/underwriting.md has the format"


@dataclass(frozen=True)
class Values:
    """What a column, or all of a wide table, holds."""

    measure: str
    panel: str = "own"
    is_percent: bool = False

    def settled_by(self, texts: list[str]) -> "Values":
        numbers = []
        for text in texts:
            with suppress(ValueError):
                numbers.append(percent_or_number(text))
        is_large = median([number for number in numbers if number] or [0]) > LARGEST_TYPICAL_FRACTION
        return Values(self.measure, self.panel, self.is_percent or is_large or any("%" in text for text in texts))

    def records(self, place: str, when: str, group: str, text: str, loans: str | None = None) -> list[Record]:
        if read.is_blank(text):
            return []
        key: Record = {"area_code": place, "state": place, "period": when, "year": int(when[:4])}
        if self.measure == INDEX:
            if (index := read.decimal(text)) <= 0:
                raise ValueError(f"the risk index {text!r} is not above zero")
            return [key | {"series": "risk_indices", "risk_index": index}]
        if loans is None:
            count, rate = None, percent_or_number(text) / (100 if self.is_percent else 1)
        elif read.amount(loans) > 0:
            count, rate = read.amount(loans), read.amount(text) / read.amount(loans)
        else:
            raise ValueError("it has no loans outstanding")
        if not 0 <= rate <= 1:
            raise ValueError(f"{text!r} gives a rate outside 0% to 100%")
        labels: Record = {"panel": self.panel, "measure": self.measure, "loan_group": group}
        return [key | labels | {"series": f"state_panels_{self.panel}_{group}", "rate": rate, "loan_count": count}]


def state_table_format(top: list[Cells], name: str) -> Format | None:
    """`name` is the file's and the sheet's. A wide table has nothing else to say what its numbers are."""
    for header in possible_headers(top):
        is_cfpb = header.has("regiontype", "name")
        if not is_cfpb and not any(column in header.names for column in STATE_COLUMNS):
            continue
        periods = {}
        for at, cell in enumerate(top[header.index]):
            with suppress(ValueError):
                periods[at] = period(cell)
        words = f"{name} {text_of(top[: header.index])}".lower()
        if len(periods) < 3:
            return None if is_cfpb else _long_format(top, header, words)
        if is_cfpb:
            return _cfpb_format(header, periods, words)
        return _wide_format(header, periods, words)
    return None


def _cfpb_format(header: Header, periods: dict[int, str], words: str) -> Format:
    if header.has("state") or not header.has("fipscode") or re.search(r"30.?89", words):
        raise UnusedSeriesError("a CFPB table that is not of states' mortgages 90 days late")
    return _wide("CFPB state delinquency", header, header.at("name"), periods, Values(STOCK, "cfpb", True), "all")


def _wide_format(header: Header, periods: dict[int, str], words: str) -> Format:
    state_at = header.at(*STATE_COLUMNS)
    if re.search(r"mortgage.?delinq(?!u)|consumer credit panel|area.report.by.year", words):
        # Its sheets of balances and of other debts differ from this one only in their names.
        if not re.search(r"mortgage.?delinq", words):
            raise UnusedSeriesError("a New York Fed table by state that is not named mortgage_delinq")
        return _wide(
            "New York Fed state delinquency", header, state_at, periods, Values(STOCK, "new_york_fed", True), "all"
        )
    is_stock = re.search(r"delinq|inventory", words)
    named = [INDEX] * bool(re.search(r"risk.?index", words))
    named += [STOCK] if is_stock else [STARTS] * ("foreclos" in words)
    if len(named) != 1:
        raise UnusedSeriesError(
            "a table by state and period. To load it, put one of foreclosures, delinquency or risk_index in its name"
        )
    values = Values(named[0], is_percent=bool(re.search(r"%|pct|percent", words)))
    return _wide(_title(named), header, state_at, periods, values, group_in(words))


def _wide(title: str, header: Header, state_at: int, periods: dict[int, str], values: Values, group: str) -> Format:
    group_at = _optional(header, GROUP_COLUMNS)
    if len(set(periods.values())) < len(periods):
        raise DamagedError("its header has a period twice", "Keep one column for each")

    def parser_for(body: Body) -> RowParser:
        settled = values.settled_by([text for at in periods for text in body.column(at)])

        def parse(cells: Cells) -> list[Record]:
            if (place := state(cells[state_at])) is None:
                return []
            own_group = group if group_at is None else loan_group(cells[group_at])
            known = ((at, when) for at, when in periods.items() if at < len(cells))
            return [record for at, when in known for record in settled.records(place, when, own_group, cells[at])]

        return parse

    # A typed row may stop at its last value.
    is_own = values.panel == "own"
    last_read = max(state_at, group_at or 0) if is_own else max(periods)
    return Format(title, header.index + 1, last_read, header.width, parser_for, header.has("synthetic"), is_own)


def _long_format(top: list[Cells], header: Header, words: str) -> Format | None:
    columns = {
        at: Values(measure, is_percent=bool(re.search(r"%|pct|percent", top[header.index][at].lower())))
        for at, column in enumerate(header.names)
        for measure, pattern in VALUE_COLUMNS.items()
        if re.fullmatch(pattern, column)
    }
    period_ats = [header.at(column) for column in PERIOD_COLUMNS if header.has(column)]
    # A tape has a state and a year too, and may have a foreclosure flag.
    if not columns or not period_ats or len(set(header.names) - ROW_NUMBER_NAMES) > 8 or header.has("loanid"):
        return None
    state_at, group_at = header.at(*STATE_COLUMNS), _optional(header, GROUP_COLUMNS)
    rates = [at for at, values in columns.items() if values.measure != INDEX]
    counts = [at for at in rates if not columns[at].is_percent and "rate" not in header.names[at]]
    loans_at = _optional(header, LOAN_COLUMNS) if counts else None
    if len(rates) > 1:
        names = " and ".join(repr(top[header.index][at]) for at in rates)
        raise DamagedError(f"it has both {names}", f"Keep one of them; {FORMAT_HELP}")

    def parser_for(body: Body) -> RowParser:
        settled = {at: values.settled_by(body.column(at)) for at, values in columns.items()}
        if counts and loans_at is None and all(re.fullmatch(r"[\d,]*", text) for text in body.column(counts[0])):
            raise DamagedError("it counts foreclosures, and not loans", f"Add loans_outstanding; {FORMAT_HELP}")

        def parse(cells: Cells) -> list[Record]:
            cells = cells + [""] * (header.width - len(cells))
            if (place := state(cells[state_at])) is None:
                return []
            when = period(*(cells[at] for at in period_ats), is_month=header.has("month"))
            group = group_in(words) if group_at is None else loan_group(cells[group_at])
            loans = None if loans_at is None else cells[loans_at]
            return [r for at, values in settled.items() for r in values.records(place, when, group, cells[at], loans)]

        return parse

    title, last_read = _title([values.measure for values in columns.values()]), max(state_at, *period_ats)
    return Format(title, header.index + 1, last_read, header.width, parser_for, header.has("synthetic"), True)


def _optional(header: Header, spellings: tuple[str, ...]) -> int | None:
    return header.at(*spellings) if any(plain_name(name) in header.names for name in spellings) else None


def _title(measures: list[str]) -> str:
    return "State " + " and ".join(measure.replace("_", " ") for measure in measures)
