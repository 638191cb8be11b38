"""Names each loaded tape's source after its file, and gives each monthly history to its tape."""

from dataclasses import replace

import polars as pl

from python_assets.errors import UserError
from python_assets.sources.archives import split_path
from python_assets.sources.lake import SOURCES_WITHOUT_LOANS, TAPE_SOURCE, Lake
from python_assets.sources.layout import SOURCE_NAMES
from python_assets.sources.reading import FileRecord
from python_assets.tapes.loading import HISTORY_LAYOUT, TAPE_LAYOUT
from python_assets.tapes.mapping import tape_name

RESERVED_NAMES = {*SOURCE_NAMES, *SOURCES_WITHOUT_LOANS, "ginnie", "all"}


def name_tapes(records: list[FileRecord], lake: Lake) -> list[FileRecord]:
    tapes: dict[str, FileRecord] = {}
    for record in records:
        if record.status == "loaded" and record.layout == TAPE_LAYOUT:
            first = tapes.setdefault(_name(record), record)
            if first is not record:
                raise UserError(
                    f"{first.path} and {record.path}: two tapes have the name {_name(record)}, which is their loans' "
                    "source. Rename one. If one replaces the other, remove the older, or drop it with --forget."
                )
    return [_named(record, tapes, lake) if record.source == TAPE_SOURCE else record for record in records]


def _name(record: FileRecord) -> str:
    name = tape_name(split_path(record.path)[1])
    return f"{name}_tape" if name.lower() in RESERVED_NAMES else name


def _named(record: FileRecord, tapes: dict[str, FileRecord], lake: Lake) -> FileRecord:
    if record.layout != HISTORY_LAYOUT or record.status != "loaded":
        return replace(record, source=_name(record))
    ids = pl.scan_parquet(lake.path(TAPE_SOURCE, "months", str(record.file_id)), glob=False).select("loan_id")
    sharing = [name for name, tape in tapes.items() if _has_any(tape, ids, lake)]
    by_name = [name for name in sharing if _name(record).lower().startswith(name.lower())]
    if by_name or len(sharing) == 1:
        return replace(record, source=max(by_name or sharing, key=len))
    note = "a monthly history, none of whose loan ids is on a loaded tape. Build it together with its tape"
    if sharing:
        note = (
            f"a monthly history with loan ids of the tapes {' and '.join(sharing)}. Start its name with that of its "
            f"own, like {sharing[0]}_history.csv"
        )
    return FileRecord(record.path, "skipped", note, layout=HISTORY_LAYOUT)


def _has_any(tape: FileRecord, ids: pl.LazyFrame, lake: Lake) -> bool:
    loans = pl.scan_parquet(lake.path(TAPE_SOURCE, "originations", str(tape.file_id)), glob=False)
    return not loans.select("loan_id").join(ids.unique(), on="loan_id", how="semi").head(1).collect().is_empty()
