"""Runs the dbt project's own models in a DuckDB connection, so that `score` has no rules of its own.

dbt takes seconds to start and needs the home's lock. This covers only what those models use: ref, source, config and
the macros.
"""

import io
import re
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import duckdb
import jinja2
import polars as pl

_PROJECT = Path(str(files("dbt_project")))
_MACRO = re.compile(r"{% macro (\w+)\(.*?endmacro %}", re.DOTALL)


class _ReturnError(Exception):
    """How a dbt macro returns something other than text."""


class Models:
    """Each model becomes a view when another first refers to it, unless something was supplied in its place."""

    def __init__(self, database: duckdb.DuckDBPyConnection) -> None:
        self.database = database
        self._made: set[str] = set()
        self._jinja = jinja2.Environment(undefined=jinja2.StrictUndefined)
        self._jinja.globals |= {name: self._macro(name, text) for name, text in _macros().items()}
        self._jinja.globals |= {
            "ref": self.ref,
            "source": lambda source, table: self.ref(f"{source}_{table}"),
            "config": lambda **options: "",
            "return": _return,
        }

    def supply(self, name: str, rows: str | pl.DataFrame) -> None:
        """`rows` is a frame or a query. A source is named like `lake_files`."""
        if isinstance(rows, str):
            self.database.execute(f"create view {name} as {rows}")
        else:
            self.database.register(name, rows.to_arrow())
        self._made.add(name)

    def ref(self, name: str) -> str:
        if name not in self._made:
            seed = _PROJECT / "seeds" / f"{name}.csv"
            is_seed = seed.exists()
            self.supply(
                name,
                pl.read_csv(io.BytesIO(seed.read_bytes()), infer_schema_length=None) if is_seed else self.sql(name),
            )
        return name

    def store(self, name: str) -> None:
        """As a table, for what is read more than once."""
        self.database.execute(f"create table {name} as {self.sql(name)}")
        self._made.add(name)

    def sql(self, name: str, **variables: object) -> str:
        return self._jinja.from_string(_sql_files()[name].read_text(encoding="utf-8")).render(variables)

    def _macro(self, name: str, text: str) -> Any:
        module = cache(lambda: self._jinja.from_string(text).module)

        def call(*arguments: object, **options: object) -> object:
            try:
                return getattr(module(), name)(*arguments, **options)
            except _ReturnError as returned:
                return returned.args[0]

        return call


def _return(value: object) -> None:
    raise _ReturnError(value)


@cache
def _macros() -> dict[str, str]:
    texts = (path.read_text(encoding="utf-8") for path in (_PROJECT / "macros").glob("*.sql"))
    return {found[1]: found[0] for text in texts for found in _MACRO.finditer(text)}


@cache
def _sql_files() -> dict[str, Path]:
    return {path.stem: path for folder in ("models", "queries") for path in (_PROJECT / folder).rglob("*.sql")}
