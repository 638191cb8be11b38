"""Reads one cell's text. Each function raises ValueError with what is wrong."""

import re
from collections.abc import Callable
from functools import lru_cache

from python_assets.economy.states import STATE_NAMES, STATE_OF_FIPS
from python_assets.sources.values import BLANKS

# The replacement character is BLS's en dash, saved in a code page that lacks it.
_NO_VALUE = BLANKS | {"-", "\N{EN DASH}", "\N{EM DASH}", "\N{REPLACEMENT CHARACTER}"}
_PLAIN_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")


def is_blank(text: str) -> bool:
    return text.upper() in _NO_VALUE


def is_number(text: str) -> bool:
    return re.fullmatch(r"-?\d[\d.,]*", text) is not None


@lru_cache(maxsize=4096)
def whole_number(text: str, label: str, low: int, high: int) -> int:
    found = re.fullmatch(r"([0-9]{1,9})([.,]00?)?", text)
    if not found or not low <= int(found[1]) <= high:
        raise ValueError(f"{text!r} is not a {label}")
    return int(found[1])


def year(text: str) -> int:
    return whole_number(text, "year", 1900, 2099)


def cbsa_code(text: str) -> str:
    return str(whole_number(text, "five-digit CBSA code", 10_000, 99_999))


def zip3(text: str) -> str:
    return f"{whole_number(text, 'three-digit ZIP code', 1, 999):03}"


def state(text: str) -> str:
    if text.upper() not in STATE_NAMES:
        raise ValueError(f"{text!r} is not a state's postal code")
    return text.upper()


def state_fips(text: str) -> str:
    fips = f"{whole_number(text, 'state FIPS code', 1, 99):02}"
    if fips not in STATE_OF_FIPS:
        raise ValueError(f"{text!r} is not a state FIPS code")
    return fips


def county_fips(text: str) -> str:
    fips = f"{whole_number(text, 'five-digit county FIPS code', 1001, 99_999):05}"
    if fips[:2] not in STATE_OF_FIPS:
        raise ValueError(f"{text!r} is not a five-digit county FIPS code")
    return fips


def joined_county_fips(state_part: str, county_part: str) -> str:
    return f"{state_fips(state_part)}{whole_number(county_part, 'county FIPS code', 1, 999):03}"


def decimal(text: str) -> float:
    """A lone comma is a decimal comma, since these series have decimals and seldom reach a thousand."""
    if _PLAIN_NUMBER.fullmatch(text):
        return float(text)
    plain = re.sub(r"(?<=\d)[\s'](?=\d{3}(\D|$))", "", text)
    if re.fullmatch(r"\d{1,3}(,\d{3})+\.\d+|\d{1,3}(,\d{3}){2,}", plain):
        plain = plain.replace(",", "")
    elif re.fullmatch(r"\d{1,3}(\.\d{3})+,\d+|\d{1,3}(\.\d{3}){2,}", plain):
        plain = plain.replace(".", "")
    if not re.fullmatch(r"[-+]?([0-9]+[.,]?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?", plain):
        raise ValueError(f"{text!r} is not a number")
    return float(plain.replace(",", "."))


def amount(text: str) -> float:
    """A count or a sum of dollars, in which a comma before three digits parts the thousands."""
    text = text.removeprefix("$").strip()
    return decimal(text.replace(",", "") if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text) else text)


def percent(text: str) -> float:
    return decimal(text.removesuffix("%").strip())


def _measure(
    label: str, low: float, high: float, read: Callable[[str], float] = decimal
) -> Callable[[str], float | None]:
    def parse(text: str) -> float | None:
        if is_blank(text):
            return None
        if not low <= (number := read(text)) <= high:
            raise ValueError(f"the {label} {text!r} is outside {low:,} to {high:,}")
        return number

    return parse


# The lower bounds also catch a rate written as a fraction, and thousands taken for decimals.
house_price_index = _measure("house price index", 5, 20_000)
consumer_price_index = _measure("consumer price index", 5, 2_000)
mortgage_rate = _measure("mortgage rate", 0.5, 30, percent)
unemployment_rate = _measure("unemployment rate", 0.5, 50, percent)
loan_limit = _measure("loan limit", 50_000, 20_000_000, amount)
