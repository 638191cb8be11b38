"""Opens the published warehouse, for reading only."""

import duckdb

from python_assets.errors import UserError
from python_assets.home import Home


def open_warehouse(home: Home) -> duckdb.DuckDBPyConnection:
    """A connection that can touch no other file and no network. Marts need no schema before their names."""
    if not home.exists() or not home.warehouse.exists():
        raise UserError(
            f"{home.warehouse}: there is no warehouse here yet. Run `mortgage-risk build` or `mortgage-risk demo`, "
            "or name another home with --home."
        )
    try:
        database = duckdb.connect(
            home.warehouse, read_only=True, config={"temp_directory": str(home.scratch / "queries")}
        )
        database.execute("set search_path = 'marts'; set enable_external_access = false; set lock_configuration = true")
    except duckdb.Error as error:
        raise UserError(
            f"{home.warehouse}: it cannot be opened ({error}). Close any program that has it open for writing. "
            "If it is damaged, `mortgage-risk build` makes it anew."
        ) from error
    return database


def is_up_to_date(home: Home, fingerprint: str, quarters: set[str]) -> bool:
    """Whether the warehouse was built from these inputs, settings and code, and has these quarters."""
    try:
        with open_warehouse(home) as database:
            [(published,)] = database.sql("select fingerprint from build_info").fetchall()
            built = database.sql("select origination_quarter from origination_quarters where is_built").fetchall()
    except (UserError, duckdb.Error):
        return False
    return bool(published == fingerprint) and quarters <= {quarter for (quarter,) in built}
