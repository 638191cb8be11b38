"""`status`: what the warehouse holds, what it lacks, and whether its inputs have moved on."""

from datetime import datetime

from duckdb import DuckDBPyConnection

from orchestration.cli.summary import (
    print_caveats,
    print_counts,
    print_hcai,
    print_index,
    print_panel_results,
    print_release,
    print_stress_test,
)
from orchestration.cli.terminal import console, printable
from python_assets.home import Home
from python_assets.publishing.reading import open_warehouse
from python_assets.sources import registry
from python_assets.sources.archives import MEMBER_SEPARATOR


def print_status(home: Home) -> None:
    output = console()
    output.print(f"Home:       {home.root}")
    if home.exists():
        for path in (home.inbox, *registry.registered_paths(home)):
            output.print(printable(f"Input:      {path}{'' if path.exists() else ' (missing)'}"))
    if not home.exists() or not home.warehouse.exists():
        output.print("Nothing is built yet. Run `mortgage-risk build PATH`, or `mortgage-risk demo` to try it.")
        return
    published = home.warehouse.stat().st_mtime
    output.print(f"Published:  {datetime.fromtimestamp(published):%Y-%m-%d %H:%M}")
    files = registry.input_files(home)
    watched = [
        home.settings_file,
        *home.mappings.glob("*.toml"),
        *(file.path for file in files if not file.skip_reason),
    ]
    if newer := [path for path in watched if path.is_file() and path.stat().st_ctime > published]:
        output.print(printable(f"Touched since: {newer[0]} ({len(newer):,} in all). `build` takes in any change."))
    with open_warehouse(home) as database:
        if gone := _gone({registry.shown_path(home, file.path) for file in files}, database):
            output.print(printable(f"Gone since: {gone[0]} ({len(gone):,} in all). `build` drops their rows."))
        print_counts(database, output)
        print_release(database, output)
        print_index(database, output)
        print_hcai(database, output)
        print_stress_test(database, output)
        print_panel_results(database, output)
        print_caveats(database, output, "warning")
        print_caveats(database, output, "info")


def _gone(present: set[str], database: DuckDBPyConnection) -> list[str]:
    loaded = [path for (path,) in database.sql("select path from source_files where status = 'loaded'").fetchall()]
    return sorted({path.split(MEMBER_SEPARATOR)[0] for path in loaded if path not in present} - present)
