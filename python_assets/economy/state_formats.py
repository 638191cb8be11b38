"""Tables by state and period: the New York Fed's, the CFPB's, and the user's own foreclosures or risk index."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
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
from python_assets.economy.state_cells import loan_group, period, state
from python_assets.economy.state_labels import INDEX, STARTS, STOCK, group_in, measure_in, refuse_other_debts
from python_assets.tapes.fields import RISK_FACTORS, TAPE_FIELDS

STATE_COLUMNS = ("state", "statecode", "statename", "stateabbr", "st")
GROUP_COLUMNS = ("loangroup", "group", "loantype", "segment")
PERIOD_COLUMNS = ("year", "period", "date", "quarter", "month")
VALUE_COLUMNS = {
    STARTS: r"foreclosures?(starts?|started)?(rate)?(pct|percent)?",
    STOCK: r"(serious|mortgage)?delinquencyrate(pct|percent)?",
    INDEX: r"(local)?(economic)?riskindex",
}
PLAIN_VALUE_COLUMNS = r"(rate|value|index)(pct|percent)?"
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
    is_count: bool = False

    def settled_by(self, texts: list[str]) -> "Values":
        numbers = []
        for text in texts:
            with suppress(ValueError):
                numbers.append(read.percent(text))
        is_large = median([number for number in numbers if number] or [0]) > LARGEST_TYPICAL_FRACTION
        return replace(self, is_percent=self.is_percent or is_large or any("%" in text for text in texts))

    def records(self, place: str, when: str, group: str, text: str, loans: str | None = None) -> list[Record]:
        if read.is_blank(text):
            return []
        key: Record = {"area_code": place, "state": place, "period": when, "year": int(when[:4])}
        if self.measure == INDEX:
            if (index := read.decimal(text)) <= 0:
                raise ValueError(f"the risk index {text!r} is not above zero")
            return [key | {"series": "risk_indices", "risk_index": index}]
        count = None if loans is None or read.is_blank(loans) else read.amount(loans)
        if not self.is_count:
            rate = read.percent(text) / (100 if self.is_percent else 1)
        elif count:
            rate = read.amount(text) / count
        else:
            raise ValueError("it has no loans outstanding")
        if not 0 <= rate <= 1:
            raise ValueError(f"{text!r} gives a rate outside 0% to 100%")
        labels: Record = {"panel": self.panel, "measure": self.measure, "loan_group": group}
        return [key | labels | {"series": f"state_panels_{self.panel}_{group}", "rate": rate, "loan_count": count}]


def state_table_format(top: list[Cells], name: str) -> Format | None:
    """`name` has the sheet's and the file's, a line each. A wide table has nothing else to say what its numbers are."""
    for header in possible_headers(top):
        is_cfpb = header.has("regiontype", "name")
        if not is_cfpb and not any(column in header.names for column in STATE_COLUMNS):
            continue
        periods = {}
        for at, cell in enumerate(top[header.index]):
            with suppress(ValueError):
                periods[at] = period(cell)
        labels = [*name.lower().splitlines(), text_of(top[: header.index]).lower()]
        if len(periods) < 3:
            return None if is_cfpb else _long_format(top, header, labels)
        if is_cfpb:
            return _cfpb_format(header, periods, " ".join(labels))
        return _wide_format(header, periods, labels)
    return None


def _cfpb_format(header: Header, periods: dict[int, str], words: str) -> Format:
    if header.has("state") or not header.has("fipscode") or re.search(r"30.?89", words):
        raise UnusedSeriesError("a CFPB table that is not of states' mortgages 90 days late")
    return _wide("CFPB state delinquency", header, header.at("name"), periods, Values(STOCK, "cfpb", True), "all")


def _wide_format(header: Header, periods: dict[int, str], labels: list[str]) -> Format:
    state_at, words = header.at(*STATE_COLUMNS), " ".join(labels)
    if re.search(r"mortgage.?delinq(?!u)|consumer credit panel|area.report.by.year", words):
        # Its sheets of balances and of other debts differ from this one only in their names.
        if not re.search(r"mortgage.?delinq", words):
            raise UnusedSeriesError("a New York Fed table by state that is not named mortgage_delinq")
        return _wide(
            "New York Fed state delinquency", header, state_at, periods, Values(STOCK, "new_york_fed", True), "all"
        )
    refuse_other_debts(labels)
    if not (measure := measure_in(labels)):
        raise UnusedSeriesError(
            "a table by state and period. To load it, put one of foreclosures, delinquency or risk_index in its name"
        )
    values = Values(measure, is_percent=bool(re.search(r"%|pct|percent", words)))
    return _wide(_title([measure]), header, state_at, periods, values, group_in(labels))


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


def _long_format(top: list[Cells], header: Header, labels: list[str]) -> Format | None:
    if _is_tape(header) or not (columns := _value_columns(top[header.index], header, labels)):
        return None
    refuse_other_debts(labels)
    rates = [at for at, values in columns.items() if values.measure != INDEX]
    if len(rates) > 1:
        names = " and ".join(repr(top[header.index][at]) for at in rates)
        raise DamagedError(f"it has both {names}", f"Keep one of them; {FORMAT_HELP}")
    # An index is by vintage. A rate by vintage is not one of a calendar year.
    period_ats = [header.at(name) for name in (*["vintage"] * (not rates), *PERIOD_COLUMNS) if header.has(name)]
    if not period_ats or (rates and header.has("vintage")):
        raise UnusedSeriesError(f"a table by state that is not by calendar year; {FORMAT_HELP}")
    state_at, group_at = header.at(*STATE_COLUMNS), _optional(header, GROUP_COLUMNS)
    loans_at, group = _optional(header, LOAN_COLUMNS), group_in(labels) if group_at is None else ""

    def parser_for(body: Body) -> RowParser:
        settled = {at: values.settled_by(body.column(at)) for at, values in columns.items()}
        for at in rates:
            texts = (text for text in body.column(at) if not read.is_blank(text))
            is_whole = all(re.fullmatch(r"\d+(,\d{3})*(\.0)?", text) for text in texts)
            if is_whole and not columns[at].is_percent and "rate" not in header.names[at]:
                if loans_at is None:
                    raise DamagedError("it counts foreclosures, and not loans", f"Add loans_outstanding; {FORMAT_HELP}")
                settled[at] = replace(settled[at], is_count=True)

        def parse(cells: Cells) -> list[Record]:
            cells = cells + [""] * (header.width - len(cells))
            if (place := state(cells[state_at])) is None:
                return []
            when = period(*(cells[at] for at in period_ats), is_month=header.has("month"))
            own_group = group if group_at is None else loan_group(cells[group_at])
            loans = None if loans_at is None else cells[loans_at]
            return [
                r for at, values in settled.items() for r in values.records(place, when, own_group, cells[at], loans)
            ]

        return parse

    used = {state_at, group_at, loans_at, *period_ats, *columns}
    spared = {*ROW_NUMBER_NAMES, "synthetic"}
    unread = [cell for at, cell in enumerate(top[header.index]) if at not in used and header.names[at] not in spared]
    return Format(
        _title([values.measure for values in columns.values()]),
        header.index + 1,
        max(state_at, *period_ats),
        header.width,
        parser_for,
        is_synthetic=header.has("synthetic"),
        is_typed_by_user=True,
        warning=f"these columns are not read: {', '.join(unread)}" if unread else None,
    )


def _value_columns(cells: Cells, header: Header, labels: list[str]) -> dict[int, Values]:
    named = measure_in(labels)
    measures = {
        # A foreclosure rate may be that of the inventory.
        at: STOCK
        if (measure, named) == (STARTS, STOCK) and "start" not in column and "foreclos" in " ".join(labels)
        else measure
        for at, column in enumerate(header.names)
        for measure, pattern in VALUE_COLUMNS.items()
        if re.fullmatch(pattern, column)
    }
    if named and not measures:
        measures = {at: named for at, column in enumerate(header.names) if re.fullmatch(PLAIN_VALUE_COLUMNS, column)}
    return {
        at: Values(measure, is_percent=bool(re.search(r"%|pct|percent", cells[at].lower())))
        for at, measure in measures.items()
    }


def _is_tape(header: Header) -> bool:
    """A tape has a state and a year too, and may have a foreclosure flag."""

    def has(field: str) -> bool:
        return any(plain_name(name) in header.names for name in (field, *TAPE_FIELDS[field].names))

    return has("loan_id") or sum(map(has, RISK_FACTORS)) > 1


def _optional(header: Header, spellings: tuple[str, ...]) -> int | None:
    return header.at(*spellings) if any(plain_name(name) in header.names for name in spellings) else None


def _title(measures: list[str]) -> str:
    return "State " + " and ".join(measure.replace("_", " ") for measure in measures)
