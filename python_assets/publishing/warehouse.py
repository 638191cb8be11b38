"""Copies the marts into a new database beside the warehouse, then renames it into place.

An analyst who has the old file open keeps reading it, and never blocks a build.
"""

import duckdb

from python_assets.files import replacing
from python_assets.home import Home

SYNTHETIC_NOTICE = "Synthetic loans, not the real market. "


def publish(home: Home, memory_limit: str) -> dict[str, int]:
    """Returns each mart's row count."""
    for leftover in home.root.glob(f"{home.warehouse.name}.*.draft*"):
        leftover.unlink()
    config: dict[str, str | bool | int | float | list[str]] = {
        "memory_limit": memory_limit,
        "temp_directory": str(home.scratch / "publishing"),
    }
    with replacing(home.warehouse) as draft:
        with duckdb.connect(config=config) as database:
            database.execute(f"attach {_literal(str(home.build_database))} as build (read_only)")
            database.execute(f"attach {_literal(str(draft))} as draft")
            row_counts = _copy_marts(database)
            database.execute("detach draft")
        # A log that a crashed client left would be replayed onto the new file.
        home.warehouse.with_name(f"{home.warehouse.name}.wal").unlink(missing_ok=True)
    return row_counts


def _copy_marts(database: duckdb.DuckDBPyConnection) -> dict[str, int]:
    in_marts = "where database_name = 'build' and schema_name = 'marts'"
    tables = database.sql(f"select table_name, comment from duckdb_tables() {in_marts} order by 1").fetchall()
    columns = database.sql(f"select table_name, column_name, comment from duckdb_columns() {in_marts}").fetchall()
    [(is_synthetic,)] = database.sql("select is_synthetic from build.marts.build_info").fetchall()

    row_counts = {}
    database.execute("create schema draft.marts")
    for table, comment in tables:
        target = f'draft.marts."{table}"'
        [(row_counts[table],)] = database.execute(f'create table {target} as from build.marts."{table}"').fetchall()
        described = (SYNTHETIC_NOTICE if is_synthetic else "") + (comment or "")
        database.execute(f"comment on table {target} is {_literal(described)}")
    for table, column, comment in columns:
        database.execute(f'comment on column draft.marts."{table}"."{column}" is {_literal(comment or "")}')
    return row_counts


def _literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
