"""One column on its way from text to values."""

from collections.abc import Callable
from dataclasses import dataclass

import polars as pl

from python_assets.tapes.fields import Field
from python_assets.tapes.mapping import Mapping


class UnclearColumnError(Exception):
    """The column as a whole can be read in two ways, or in none."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy


@dataclass(frozen=True)
class Column:
    name: str
    field: Field
    mapping: Mapping
    # Its texts, trimmed and none of them blank, and how many rows have each.
    texts: pl.Series
    counts: pl.Series


@dataclass(frozen=True)
class Reading:
    """For each text, its value or what is wrong with it. With neither, it means "not reported"."""

    values: pl.Series
    faults: pl.Series
    # What was decided about the whole column.
    decision: str = ""
    # Even if they all mean "unknown".
    has_words: bool = False


def read_each(column: Column, parse: Callable[[str], object], decision: str = "") -> Reading:
    """`parse` raises ValueError with what is wrong."""
    values: list[object] = []
    faults: list[str | None] = []
    for text in column.texts:
        try:
            value, fault = parse(text), None
        except ValueError as error:
            value, fault = None, str(error)
        values.append(value)
        faults.append(fault)
    return Reading(pl.Series(values, dtype=column.field.dtype), pl.Series(faults, dtype=pl.String), decision)
