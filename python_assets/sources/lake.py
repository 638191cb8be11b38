"""The lake: Parquet files named for the content that they were read from.

lake/<freddie|fannie|tape>/<originations|months|rejected>/<file id>.parquet
lake/macro/<records|rejected>/<file id>.parquet
lake/leverage_table/<junior_liens|scenarios|population|rejected>/<file id>.parquet
"""

from dataclasses import dataclass
from pathlib import Path

import polars as pl

from python_assets.files import move_into_place, replacing
from python_assets.home import Home
from python_assets.sources.columns import MONTHLY_SCHEMA, ORIGINATION_SCHEMA, REJECTED_SCHEMA
from python_assets.sources.layout import SOURCE_NAMES
from python_assets.tapes.fields import HISTORY_SCHEMA, TAPE_SCHEMA

TABLE_SCHEMAS = {"originations": ORIGINATION_SCHEMA, "months": MONTHLY_SCHEMA, "rejected": REJECTED_SCHEMA}
# Gives dbt the columns of a source that has no files.
EMPTY_FILE_ID = "empty"
MACRO_SOURCE = "macro"
# The folder of all tapes. The catalog gives each its own source.
TAPE_SOURCE = "tape"
# The user's junior liens, scenarios and population.
LEVERAGE_SOURCE = "leverage_table"
SOURCES_WITHOUT_LOANS = (MACRO_SOURCE, LEVERAGE_SOURCE)


@dataclass(frozen=True)
class Lake:
    home: Home

    @property
    def scratch(self) -> Path:
        return self.home.scratch

    @property
    def logs(self) -> Path:
        return self.home.logs

    @property
    def catalog(self) -> Path:
        return self.home.lake / "files.parquet"

    @property
    def loan_files(self) -> Path:
        return self.home.lake / "loan_files.parquet"

    def path(self, source: str, table: str, file_id: str) -> Path:
        return self.home.lake / source / table / f"{file_id}.parquet"

    def prepare(self) -> None:
        tape_schemas = {"originations": TAPE_SCHEMA, "months": HISTORY_SCHEMA}
        for source, schemas in (dict.fromkeys(SOURCE_NAMES, TABLE_SCHEMAS) | {TAPE_SOURCE: tape_schemas}).items():
            for table, schema in schemas.items():
                with replacing(self.path(source, table, EMPTY_FILE_ID)) as draft:
                    pl.DataFrame(schema=schema).write_parquet(draft)

    def store(self, source: str, file_id: str, drafts: dict[str, Path]) -> None:
        for table, draft in drafts.items():
            move_into_place(draft, self.path(source, table, file_id))

    def keep_only(self, file_ids: set[str]) -> None:
        for path in self.home.lake.glob("*/*/*.parquet*"):
            if path.stem not in file_ids | {EMPTY_FILE_ID}:
                path.unlink()
