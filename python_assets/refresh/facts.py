"""An asset's size, columns and first rows, for the UI."""

import math
from collections.abc import Sequence
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from python_assets.refresh.ledger import Facts

PREVIEW_ROWS = 5
# Single loans are confidential, and Dagster's storage may be read by others or lie on another machine.
OF_SINGLE_LOANS = {"loan_id", "loan_key", "line"}


def table_facts(row_count: int, first_rows: pa.Table) -> Facts:
    facts: Facts = {"row_count": row_count, "columns": {field.name: str(field.type) for field in first_rows.schema}}
    if not OF_SINGLE_LOANS.intersection(first_rows.column_names):
        rows = first_rows[:PREVIEW_ROWS].to_pylist()
        facts["preview"] = [{name: _plain(value) for name, value in row.items()} for row in rows]
    return facts


def parquet_facts(paths: Sequence[Path]) -> Facts:
    """Of one table, which may be spread over files and folders."""
    files = [file for path in paths for file in (sorted(path.glob("*.parquet")) if path.is_dir() else [path])]
    row_count = sum(pq.read_metadata(file).num_rows for file in files)
    with pq.ParquetFile(files[0]) as first:
        return table_facts(row_count, pa.Table.from_batches(_first_batch(first), first.schema_arrow))


def _first_batch(file: pq.ParquetFile) -> list[pa.RecordBatch]:
    batch = next(file.iter_batches(PREVIEW_ROWS), None)
    return [] if batch is None else [batch]


def _plain(value: object) -> object:
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return value if value is None or isinstance(value, str | int) else str(value)
