"""The agencies' file layouts, one per generation, loaded from layouts/*.toml."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cache
from importlib.resources import files
from typing import Any

from python_assets.sources.columns import (
    CHECKED_COLUMNS,
    COST_COLUMNS,
    KINDS,
    MONTHLY_COLUMNS,
    ORIGINATION_COLUMNS,
    PROCEEDS_COLUMNS,
    Kind,
)

SOURCE_NAMES = {"freddie": "Freddie Mac", "fannie": "Fannie Mae"}
_KEY_COLUMNS = ("loan_id", "report_month")


@dataclass(frozen=True)
class Field:
    column: str
    position: int
    kind: Kind
    is_required: bool

    def parse(self, text: str) -> object:
        """The value, or a ValueError that serves as the line's reason for rejection."""
        try:
            value = self.kind.parse(text)
        except ValueError as error:
            raise ValueError(f"field {self.position} ({self.column}): {text[:40]!r} {error}") from None
        if value is None and self.is_required:
            raise ValueError(f"field {self.position} ({self.column}) is empty")
        # One such row would make every other history look cut short.
        if self.column == "report_month" and isinstance(value, date) and value > date.today():
            raise ValueError(f"field {self.position} ({self.column}): {text[:40]!r} is in the future")
        return value


@dataclass(frozen=True)
class Layout:
    source: str
    name: str
    width: int
    fields: tuple[Field, ...]
    # Later generations of a source's files have higher numbers.
    recency: int
    is_extensible: bool
    negated_columns: tuple[str, ...]
    is_exclusions: bool = False

    @property
    def has_originations(self) -> bool:
        return any(field.column == "amount" for field in self.fields)

    @property
    def has_months(self) -> bool:
        return any(field.column == "report_month" for field in self.fields)


@cache
def known_layouts() -> tuple[Layout, ...]:
    return tuple(layout for source in SOURCE_NAMES for layout in _layouts_of(source))


def _layouts_of(source: str) -> Iterator[Layout]:
    families = tomllib.loads((files(__package__) / "layouts" / f"{source}.toml").read_text("utf-8"))["families"]
    for family_number, family in enumerate(families):
        positions = family["fields"]
        if base := family.get("extends"):
            inherited = families[base["family"]]["fields"].items()
            positions = {column: at for column, at in inherited if at <= base["through"]} | positions
        for generation in family["generations"]:
            width = generation["width"]
            layout = Layout(
                source=source,
                name=f"{SOURCE_NAMES[source]} {family['name']}, {generation['label']}, {width} fields",
                width=width,
                fields=tuple(_field(family, column, at) for column, at in positions.items() if at <= width),
                recency=family_number * 1000 + width,
                is_extensible=generation.get("is_extensible", False),
                negated_columns={"costs": COST_COLUMNS, "proceeds": PROCEEDS_COLUMNS, None: ()}[family.get("negative")],
            )
            yield layout
            if flags := family.get("exclusions"):
                yield _with_exclusion_flags(layout, flags)


def _field(family: dict[str, Any], column: str, position: int) -> Field:
    kind = (ORIGINATION_COLUMNS | MONTHLY_COLUMNS | CHECKED_COLUMNS)[column]
    return Field(column, position, KINDS[family.get("kinds", {}).get(kind, kind)], column in _KEY_COLUMNS)


def _with_exclusion_flags(layout: Layout, flags: list[str]) -> Layout:
    added = (Field(flag, layout.width + number, KINDS["flag"], False) for number, flag in enumerate(flags, start=1))
    return replace(
        layout,
        name=f"{layout.name} and {len(flags)} Exclusions flags",
        width=layout.width + len(flags),
        fields=(*layout.fields, *added),
        is_extensible=True,
        is_exclusions=True,
    )
