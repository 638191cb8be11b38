"""Reads ids and places, which spreadsheets take for numbers."""

import re
from dataclasses import replace

import polars as pl

from python_assets.economy.states import STATE_NAMES, STATE_OF_FIPS
from python_assets.tapes.column import Column, Reading, read_each
from python_assets.tapes.header import squeezed

_STATES = {
    **{squeezed(spelling): state for state, name in STATE_NAMES.items() for spelling in (state, name)},
    **{spelling: state for fips, state in STATE_OF_FIPS.items() for spelling in (fips, fips.lstrip("0"))},
    "washingtondc": "DC",
    "usvirginislands": "VI",
}


def read_text(column: Column) -> Reading:
    return Reading(column.texts, pl.repeat(None, len(column.texts), dtype=pl.String, eager=True))


def read_id(column: Column) -> Reading:
    is_rounded = pl.col("text").str.contains(r"^\d[.,]\d+[eE]\+\d+$")
    read = column.texts.to_frame("text").select(
        value=pl.when(~is_rounded).then(pl.col("text").str.replace(r"^(\d+)\.0$", "$1")),
        fault=pl.when(is_rounded).then(pl.lit("has lost digits to a spreadsheet's rounding")),
    )
    return Reading(read["value"], read["fault"])


def read_state(column: Column) -> Reading:
    def parse(text: str) -> str:
        if state := _STATES.get(squeezed(text.removesuffix(".0"))):
            return state
        raise ValueError("is not a state's name or code")

    return read_each(column, parse)


def read_zip(column: Column) -> Reading:
    """The first three digits. 021 is Boston's among others like it, and 2134 among five-digit codes."""
    texts = _digits(column.texts)
    has_three_digits = bool((texts.str.len_chars() <= 3).all())
    codes = texts.str.extract(r"^([0-9]{1,5})([- ][0-9]{4})?$").fill_null(texts.str.extract(r"^([0-9]{3,5})[0-9]{4}$"))
    prefixes = codes.str.zfill(3 if has_three_digits else 5).str.head(3)
    read = pl.select(
        value=pl.when((prefixes != "000") & (codes != "99999")).then(prefixes),
        fault=pl.when(codes.is_null()).then(pl.lit("is not a ZIP code")),
    )
    return Reading(read["value"], read["fault"], "as three-digit prefixes" if has_three_digits else "")


def read_msa(column: Column) -> Reading:
    def parse(text: str) -> str | None:
        if re.fullmatch(r"0+|9{3,5}", text):
            return None
        if not re.fullmatch(r"[1-4]\d{4}", text):
            raise ValueError("is not a metro area's five-digit code")
        return text

    return read_each(replace(column, texts=_digits(column.texts)), parse)


def read_county(column: Column) -> Reading:
    def parse(text: str) -> str:
        if not re.fullmatch(r"[0-9]{4,5}", text) or text.zfill(5)[:2] not in STATE_OF_FIPS:
            raise ValueError("is not a county's five-digit FIPS code")
        return text.zfill(5)

    return read_each(replace(column, texts=_digits(column.texts)), parse)


def _digits(texts: pl.Series) -> pl.Series:
    """Without the thousands mark or the decimal zero that a number format adds."""
    return texts.str.replace(r"[.,]00?$", "").str.replace(r"^(\d\d?)[,. ](\d{3})$", "$1$2")
