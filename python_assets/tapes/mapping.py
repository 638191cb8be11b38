"""What a user settles about a tape: on the command line, or in a TOML file that can be saved and used again."""

import codecs
import json
import re
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, ValidationError, field_validator

from python_assets.errors import UserError
from python_assets.files import write_text
from python_assets.home import Home
from python_assets.tapes.fields import ALL_FIELDS

_ENDINGS = re.compile(r"(\.(csv|tsv|tab|txt|dat|xlsx|xlsm|xls|ods|parquet|pq|gz|bz2|xz|zip|tar|tgz))+$", re.IGNORECASE)


class Mapping(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True)

    sheet: str | None = None
    encoding: str | None = None
    date_order: Literal["month-first", "day-first"] | None = None
    # By field. An empty column name leaves the field unread.
    columns: dict[str, str] = {}
    assume: dict[str, str | bool] = {}
    values: dict[str, dict[str, str]] = {}

    @field_validator("columns", "assume", "values")
    @classmethod
    def _known_fields(cls, by_field: dict[str, object]) -> dict[str, object]:
        for name in by_field.keys() - ALL_FIELDS.keys():
            nearest = get_close_matches(name, ALL_FIELDS, 1)
            advice = f"Did you mean {nearest[0]}" if nearest else f"The fields are {', '.join(ALL_FIELDS)}"
            raise ValueError(f"there is no field {name!r}. {advice}")
        return by_field

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str | None) -> str | None:
        try:
            "a".encode(name or "utf-8")
        except LookupError:
            raise ValueError(f"{name!r} is no encoding. Name one like cp1251 or shift_jis") from None
        return name and codecs.lookup(name).name

    def overridden_by(self, other: "Mapping") -> Self:
        changes = other.model_dump(exclude_defaults=True)
        merged = {name: getattr(self, name) | value for name, value in changes.items() if isinstance(value, dict)}
        return self.model_copy(update=changes | merged)

    def as_toml(self) -> str:
        options = self.model_dump(exclude_defaults=True, exclude={"columns", "assume", "values"})
        tables: dict[str, dict[str, Any]] = {"columns": self.columns, "assume": self.assume}
        tables |= {f"values.{name}": words for name, words in self.values.items()}
        lines = list(_toml_lines(options))
        for name, entries in tables.items():
            lines += ["", f"[{name}]", *_toml_lines(entries)] if entries else []
        return "\n".join(lines).strip() + "\n"


def tape_name(file_name: str) -> str:
    return _ENDINGS.sub("", file_name) or file_name


def remembered_path(home: Home, file_name: str) -> Path:
    return home.mappings / f"{tape_name(file_name)}.toml"


def remembered_mapping(home: Home, file_name: str) -> Mapping:
    """What `build` was told about the input of this name."""
    path = remembered_path(home, file_name)
    return load_mapping(path) if path.is_file() else Mapping()


@contextmanager
def remembering(home: Home, paths: Sequence[Path], mapping: Mapping) -> Iterator[None]:
    """Keeps `mapping` for these inputs, unless they turn out unusable with it."""
    if mapping == Mapping():
        yield
        return
    if not paths or not all(path.is_file() for path in paths):
        raise UserError("--map and its kin say how to read a tape. Name the tape's own file, and build folders apart.")
    kept = {remembered_path(home, path.name): path.name for path in paths}
    before = {path: path.read_bytes() for path in kept if path.exists()}
    try:
        for path, name in kept.items():
            write_text(path, remembered_mapping(home, name).overridden_by(mapping).as_toml())
        yield
    except UserError:
        for path in kept:
            path.unlink(missing_ok=True)
        for path, content in before.items():
            path.write_bytes(content)
        raise


def load_mapping(path: Path) -> Mapping:
    try:
        return _validated(str(path), tomllib.loads(path.read_text(encoding="utf-8-sig")))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError, OSError) as error:
        raise UserError(
            f"{path}: cannot be read as TOML in UTF-8 ({error}). Correct it, or write one with --save-map."
        ) from error


def mapping_from_options(
    columns: Sequence[str], assume: Sequence[str], file: Path | None, **options: str | None
) -> Mapping:
    pairs = {"columns": _pairs("--map", "COLUMN", columns), "assume": _pairs("--assume", "VALUE", assume)}
    return (load_mapping(file) if file else Mapping()).overridden_by(_validated("The options", pairs | options))


def _pairs(option: str, meaning: str, texts: Sequence[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in texts:
        name, equals, value = text.partition("=")
        name = name.strip().lower()
        if not equals or pairs.setdefault(name, value.strip()) != value.strip():
            raise UserError(f"{option} {text}: write it as FIELD={meaning}, once for each field.")
    return pairs


def _validated(origin: str, content: object) -> Mapping:
    try:
        return Mapping.model_validate(content)
    except ValidationError as error:
        problem = error.errors()[0]
        cause = "no such key" if problem["type"] == "extra_forbidden" else problem["msg"].removeprefix("Value error, ")
        raise UserError(f"{origin}: {'.'.join(map(str, problem['loc']))}: {cause}. See docs/tapes.md.") from error


def _toml_lines(entries: dict[str, Any]) -> Iterable[str]:
    """A JSON string is a TOML string."""
    for key, value in entries.items():
        shown = key if re.fullmatch(r"\w+", key, re.ASCII) else json.dumps(key, ensure_ascii=False)
        yield f"{shown} = {json.dumps(value, ensure_ascii=False)}"
