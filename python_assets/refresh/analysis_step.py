"""A Python step that reads dbt's tables and leaves its own for dbt's last marts."""

from collections.abc import Callable, Iterable, Iterator, Mapping

import dagster as dg
import pyarrow as pa
from duckdb import DuckDBPyConnection
from threadpoolctl import threadpool_limits

from python_assets.build_database import open_build_database, write_tables
from python_assets.home import Home
from python_assets.refresh.assets import refreshed


def analysis_step(
    name: str,
    group: str,
    analyse: Callable[[DuckDBPyConnection, Home], Mapping[str, pa.Table]],
    reads: str,
    sections: Iterable[str],
    descriptions: Mapping[str, str],
) -> dg.AssetsDefinition:
    """`reads` and the settings' `sections` are all that may change the result. A bare name is an intermediate's."""
    deps = [dg.AssetKey.from_user_string(read if "/" in read else f"intermediate/{read}") for read in reads.split()]
    specs = [
        dg.AssetSpec(["analyses", table], description=text, deps=deps, group_name=group, kinds={"python", "parquet"})
        for table, text in descriptions.items()
    ]

    @dg.multi_asset(name=name, specs=specs)
    def step(home: dg.ResourceParam[Home]) -> Iterator[dg.MaterializeResult[None]]:
        folder = home.estimates / "analyses"

        def make() -> None:
            # How a matrix product is split among threads can move its last digit.
            with open_build_database(home) as database, threadpool_limits(1, user_api="blas"):
                tables = analyse(database, home)
            write_tables(folder, tables)

        files = {f"analyses/{table}": folder / f"{table}.parquet" for table in descriptions}
        yield from refreshed(home, files, [*deps, *(f"settings/{section}" for section in sections)], make)

    return step
