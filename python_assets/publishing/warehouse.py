"""Copies the marts into a new database beside the warehouse, then renames it into place.

An analyst who has the old file open keeps reading it, and never blocks a build.
"""

from collections.abc import Callable, Iterator, Set
from contextlib import contextmanager

import duckdb

from python_assets.files import replacing
from python_assets.home import Home

SYNTHETIC_NOTICE = "Synthetic loans, not the real market. "


def publish(home: Home, memory_limit: str) -> dict[str, int]:
    """The marts alone, as no release. Returns each one's row count."""
    with connect_to_build(home, memory_limit) as database, draft_warehouse(database, home) as (row_counts, finish):
        finish()
    return row_counts


def connect_to_build(home: Home, memory_limit: str) -> duckdb.DuckDBPyConnection:
    """With dbt's database attached as `build`."""
    database = duckdb.connect(config={"memory_limit": memory_limit, "temp_directory": str(home.scratch / "publishing")})
    database.execute(f"attach {sql_literal(str(home.build_database))} as build (read_only)")
    return database


@contextmanager
def draft_warehouse(
    database: duckdb.DuckDBPyConnection, home: Home
) -> Iterator[tuple[dict[str, int], Callable[[], object]]]:
    """Attaches the marts' copy as `draft`. Yields their row counts, and what the block calls to close the draft."""
    with replacing(home.warehouse) as draft:
        try:
            database.execute(f"attach {sql_literal(str(draft))} as draft")
            # The checkpoint raises if the disk cannot take the last blocks.
            yield copy_marts(database, "draft"), lambda: database.execute("checkpoint draft; detach draft")
        finally:
            draft.with_name(f"{draft.name}.wal").unlink(missing_ok=True)
        # A log that a crashed client left would be replayed onto the new file.
        home.warehouse.with_name(f"{home.warehouse.name}.wal").unlink(missing_ok=True)


def copy_marts(database: duckdb.DuckDBPyConnection, alias: str, without: Set[str] = frozenset()) -> dict[str, int]:
    in_marts = "where database_name = 'build' and schema_name = 'marts'"
    tables = database.sql(f"select table_name, comment from duckdb_tables() {in_marts} order by 1").fetchall()
    columns = database.sql(f"select table_name, column_name, comment from duckdb_columns() {in_marts}").fetchall()
    [(is_synthetic,)] = database.sql("select is_synthetic from build.marts.build_info").fetchall()

    row_counts = {}
    # One transaction, since each commit waits for the disk.
    database.execute(f"begin; create schema {alias}.marts")
    for table, comment in tables:
        if table in without:
            continue
        target = f'{alias}.marts."{table}"'
        [(row_counts[table],)] = database.execute(f'create table {target} as from build.marts."{table}"').fetchall()
        described = (SYNTHETIC_NOTICE if is_synthetic else "") + (comment or "").removeprefix(SYNTHETIC_NOTICE)
        database.execute(f"comment on table {target} is {sql_literal(described)}")
    for table, column, comment in columns:
        if table not in without:
            database.execute(f'comment on column {alias}.marts."{table}"."{column}" is {sql_literal(comment or "")}')
    database.execute("commit")
    return row_counts


def sql_literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
