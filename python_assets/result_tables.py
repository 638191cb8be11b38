"""Collects a step's results into tables with stated columns, which hold even where there are no rows."""

from collections.abc import Mapping

import polars as pl

Schema = dict[str, type[pl.DataType]]


def columns(text: str = "", whole: str = "", real: str = "", flags: str = "") -> Schema:
    kinds = ((text, pl.String), (flags, pl.Boolean), (whole, pl.Int64), (real, pl.Float64))
    return {name: kind for names, kind in kinds for name in names.split()}


ESTIMATE = columns(real="estimate standard_error p_value") | columns("reason")


class ResultTables:
    def __init__(self, schemas: Mapping[str, Schema]) -> None:
        self._schemas = schemas
        self._parts = {name: [pl.DataFrame(schema=schema)] for name, schema in schemas.items()}

    def add(self, name: str, rows: pl.DataFrame | None = None, /, **constants: object) -> None:
        """Without `rows`, the constants are one row."""
        same = [pl.lit(value).alias(column) for column, value in constants.items()]
        self._parts[name].append(pl.select(same) if rows is None else rows.with_columns(same))

    def tables(self) -> dict[str, pl.DataFrame]:
        """NaN becomes NULL, as does a column that a part lacks."""
        return {
            name: pl.concat(self._parts[name], how="diagonal_relaxed")
            .select(pl.col(column).cast(kind) for column, kind in schema.items())
            .fill_nan(None)
            for name, schema in self._schemas.items()
        }
