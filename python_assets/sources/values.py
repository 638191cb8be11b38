"""Reads one field's text. Each function returns None for "not reported" and raises ValueError with what is wrong."""

import re
from collections.abc import Callable
from datetime import date

Value = str | float | int | bool | date | None
Parser = Callable[[str], Value]

# What databases, R, pandas, SAS and spreadsheets write for an empty field.
BLANKS = frozenset({"", ".", "NULL", "NA", "N/A", "#N/A", "NAN", "NONE", "<NA>", "NAT", "\\N"})
REO = -1
MAX_MONEY = 1e10

_MONTH_NAMES = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_MONTH_SPELLINGS = [
    re.compile(spelling)
    for spelling in (
        r"(?P<year>(19|20)\d\d)(?P<month>\d\d)",
        r"(?P<month>\d\d?)[/.-](0?1[/.-])?(?P<year>\d{4})",
        r"(?P<month>\d\d?)/0?1/(?P<year>\d\d)",
        r"(?P<year>\d{4})[/-](?P<month>\d\d?)([/-]0?1([ T]0?0:00(:00)?)?)?",
        r"(0?1[ -])?(?P<month>[A-Z]{3})[ -](?P<year>\d\d|\d{4})",
    )
]


def cleaned(text: str) -> str | None:
    text = text.strip().strip("\ufeff\x1a")
    return None if text.upper() in BLANKS else text


def _without_decimal_zero(text: str) -> str:
    return re.sub(r"^(-?\d+)[.,]0*$", r"\1", text)


def name(text: str) -> str:
    if text in ("Y", "N"):
        raise ValueError("is not a lender's name")
    return text


def empty(text: str) -> None:
    raise ValueError("must be empty in the loan performance dataset")


def code(text: str) -> str:
    text = _without_decimal_zero(text).upper()
    # R takes a column of T and F for truth values, and writes them out in full.
    text = {"TRUE": "T", "FALSE": "F"}.get(text, text)
    if not re.fullmatch(r"[A-Z0-9]{1,3}", text):
        raise ValueError("is not a code")
    return text


def letter(text: str) -> str:
    if len(text := code(text)) > 1:
        raise ValueError("is not a code of one character")
    return text


def flag(text: str) -> bool | None:
    # U, 7 and 9 are the agencies' "unknown" and "not applicable".
    answers = {"Y": True, "N": False, "U": None, "7": None, "9": None}
    if (answer := _without_decimal_zero(text).upper()) not in answers:
        raise ValueError("is not Y or N")
    return answers[answer]


def state(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z]{2}", text):
        raise ValueError("is not a state's two letters")
    return text.upper()


def fannie_loan_id(text: str) -> str:
    text = _without_decimal_zero(text)
    if not re.fullmatch(r"[0-9]{6,12}", text):
        raise ValueError("is not a Fannie Mae loan id of 12 digits")
    return text.zfill(12)


def freddie_loan_id(text: str) -> str:
    if not re.fullmatch(r"[FA][0-9]{2,3}Q[1-4][0-9]{6,7}", text.upper()):
        raise ValueError("is not a Freddie Mac loan id like F07Q10000023")
    return text.upper()


def month(text: str) -> date:
    """Agency dates have no day, or day 1, so another day means that day and month were swapped."""
    text = _without_decimal_zero(text).upper()
    for spelling in _MONTH_SPELLINGS:
        if found := spelling.fullmatch(text):
            year, label = int(found["year"]), found["month"]
            if len(found["year"]) == 2:
                year += 1900 if year >= 80 else 2000
            number = int(label) if label.isdigit() else _MONTH_NAMES.index(label) + 1 if label in _MONTH_NAMES else 0
            if 1900 <= year <= 2099 and 1 <= number <= 12:
                return date(year, number, 1)
    raise ValueError("is not a month")


def packed_month(text: str) -> date:
    """MMYYYY, whose leading zero a spreadsheet drops."""
    found = re.fullmatch(r"(0?[1-9]|1[0-2])(\d{4})", _without_decimal_zero(text))
    return month(f"{found[1]}/{found[2]}" if found else text)


def money(text: str) -> float:
    # Accountants write a negative amount in brackets, or with the minus last.
    text = re.sub(r"^\((.*)\)$|^(.*)-$", r"-\1\2", text.replace("\N{MINUS SIGN}", "-"))
    text = re.sub(r"(?<=\d)\s(?=\d{3}(\D|$))", "", text)
    if re.fullmatch(r"-?\$?\d{1,3}(,\d{3})+(\.\d+)?|-?\$[\d.]+", text):
        text = text.replace(",", "").replace("$", "")
    elif re.fullmatch(r"-?\d{1,3}(\.\d{3})+,\d\d?", text):
        text = text.replace(".", "")
    if abs(amount := _number(text)) >= MAX_MONEY:
        raise ValueError("is too large for a loan")
    return amount


def proceeds(text: str) -> float | None:
    # U is unknown; C says that the proceeds covered the debt, without the amount.
    return None if text.upper() in ("U", "C") else money(text)


def _number(text: str) -> float:
    if not re.fullmatch(r"[-+]?(\d+[.,]?\d*|\.\d+)([eE][-+]?\d\d?)?", text):
        raise ValueError("is not a number")
    return float(text.replace(",", "."))


def bounded(
    low: float, high: float, *, missing: tuple[float, ...] = (), read: Callable[[str], float] = _number
) -> Callable[[str], float | None]:
    def parse(text: str) -> float | None:
        number = read(text)
        if number in missing:
            return None
        if not low <= number <= high:
            raise ValueError(f"is outside {low:,} to {high:,}")
        return number

    return parse


def whole(low: int, high: int, *, missing: tuple[int, ...] = ()) -> Callable[[str], int | None]:
    in_range = bounded(low, high, missing=missing)

    def parse(text: str) -> int | None:
        number = in_range(text)
        if number is not None and not number.is_integer():
            raise ValueError("is not a whole number")
        return None if number is None else int(number)

    return parse


def digits(width: int) -> Callable[[str], str | None]:
    """A numeric label, with the zeros that a spreadsheet dropped put back. All zeros is "none"."""
    in_range = whole(1, 10**width - 1, missing=(0,))

    def parse(text: str) -> str | None:
        number = in_range(text)
        return None if number is None else str(number).zfill(width)

    return parse


def five_digit_zip(text: str) -> str | None:
    """Freddie Mac's three digits followed by 00, until Release 47."""
    padded = digits(5)(text)
    if padded and not padded.endswith("00"):
        raise ValueError("is not a three-digit ZIP code followed by 00")
    return padded and padded[:3]


_months_behind = whole(0, 999, missing=(-1, -2))


def delinquency(text: str) -> int | None:
    """Months behind, or REO. Some re-saved copies of Fannie Mae's files have -1 and -2 in place of X."""
    if text.upper() in ("R", "RA"):
        return REO
    return None if text.upper() in ("X", "XX") else _months_behind(text)
