"""Streams one recognised file into the lake, in bounded memory."""

import hashlib
import math
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import polars as pl
import pyarrow.parquet as pq

from python_assets.errors import UnusableFileError
from python_assets.lookahead import one_ahead
from python_assets.sources import limits
from python_assets.sources.columns import ORIGINATION_SCHEMA
from python_assets.sources.lake import TABLE_SCHEMAS, Lake
from python_assets.sources.layout import Layout
from python_assets.sources.parsing import parse_block
from python_assets.sources.recognition import Recognised
from python_assets.sources.rejects import is_over_limit, too_many_rejects
from python_assets.sources.splitting import Block
from python_assets.sources.streams import ByteStream
from python_assets.sources.text import line_blocks

ORIGINATION_ROWS_AT_ONCE = 1_000_000
_DRAFT_SCHEMAS = TABLE_SCHEMAS | {"originations": pl.Schema([*ORIGINATION_SCHEMA.items(), ("report_month", pl.Date())])}


@dataclass(frozen=True)
class Loaded:
    # The start of the SHA-256 of the file's bytes.
    file_id: str
    rows_read: int
    rows_loaded: int
    rows_rejected: int
    ends_in_mid_line: bool


def load_file(path: str, stream: ByteStream, recognised: Recognised, lake: Lake, max_reject_share: float) -> Loaded:
    layout, digest = recognised.layout, hashlib.sha256()
    rows_loaded = rows_rejected = 0
    ends_in_mid_line = False

    def hashed_chunks() -> Iterator[bytes]:
        for chunk in stream.chunks():
            digest.update(chunk)
            yield chunk

    with tempfile.TemporaryDirectory(dir=lake.scratch) as folder:
        with _Drafts(Path(folder)) as drafts:
            for block in one_ahead(_blocks(path, hashed_chunks(), stream.head, recognised)):
                parsed = parse_block(block, layout)
                drafts.append(originations=parsed.originations, months=parsed.months, rejected=parsed.rejected)
                rows_loaded += parsed.rows_loaded
                rows_rejected += parsed.rejected.height
                ends_in_mid_line = block.ends_in_mid_line
                if rows_rejected > limits.REJECTED_LINES_TO_GIVE_UP and is_over_limit(
                    rows_rejected, rows_loaded + rows_rejected, max_reject_share
                ):
                    drafts.close()
                    rejected = drafts.paths["rejected"]
                    raise too_many_rejects(path, rejected, rows_loaded + rows_rejected, max_reject_share, lake.logs)
        if "months" in drafts.paths:
            _check_signs(path, drafts.paths["months"], layout)
        if "originations" in drafts.paths:
            _finish_originations(drafts.paths["originations"], is_repeated=layout.has_months)
        file_id = digest.hexdigest()[:24]
        lake.store(layout.source, file_id, drafts.paths)
    return Loaded(file_id, rows_loaded + rows_rejected, rows_loaded, rows_rejected, ends_in_mid_line)


def _blocks(path: str, chunks: Iterator[bytes], head: bytes, recognised: Recognised) -> Iterator[Block]:
    first_line = 1
    for data in line_blocks(path, chunks, head):
        block = Block(path, data, first_line, recognised.dialect)
        first_line += block.line_count
        yield block


class _Drafts(ExitStack):
    """One Parquet file per lake table, opened at its first rows."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self._folder = folder
        self._writers: dict[str, pq.ParquetWriter] = {}
        self.paths: dict[str, Path] = {}

    def append(self, **frames: pl.DataFrame | None) -> None:
        for table, frame in frames.items():
            if frame is None or frame.is_empty():
                continue
            rows = frame.select(
                name if name in frame.columns else pl.lit(None, dtype).alias(name)
                for name, dtype in _DRAFT_SCHEMAS[table].items()
            ).to_arrow(compat_level=pl.CompatLevel.oldest())
            if table not in self._writers:
                self.paths[table] = self._folder / f"{table}.parquet"
                writer = pq.ParquetWriter(self.paths[table], rows.schema, compression="zstd", compression_level=1)
                self._writers[table] = self.enter_context(writer)
            self._writers[table].write_table(rows)


def _finish_originations(draft: Path, is_repeated: bool) -> None:
    records = pl.scan_parquet(draft, glob=False)
    if is_repeated:
        # A file sorted by month repeats every loan on every row, too many to hold at once.
        count = math.ceil(records.select(pl.len()).collect().item() / ORIGINATION_ROWS_AT_ONCE)
        parts = [draft.with_suffix(f".part{number}") for number in range(count)]
        for number, part in enumerate(parts):
            _earliest_values(records.filter(pl.col("loan_id").hash() % count == number)).sink_parquet(part)
        records = pl.scan_parquet(parts, glob=False).sort("line_number", "loan_id")
    finished = draft.with_suffix(".finished")
    records.select(ORIGINATION_SCHEMA.names()).sink_parquet(finished)
    finished.replace(draft)


def _earliest_values(records: pl.LazyFrame) -> pl.LazyFrame:
    """Where fields repeat monthly, each is taken from the loan's earliest row that has it."""
    return records.sort("report_month", "line_number").group_by("loan_id").agg(pl.all().drop_nulls().first())


def _check_signs(path: str, months: Path, layout: Layout) -> None:
    """Release 47 reversed Freddie Mac's signs, so a file taken for the wrong release would turn losses into gains."""
    proceeds, costs = pl.col("net_sale_proceeds"), pl.col("total_costs")
    signs = pl.scan_parquet(months, glob=False).select(
        negative_proceeds=(proceeds < 0).sum(),
        negative=(proceeds < 0).sum() + (costs < 0).sum(),
        positive=(proceeds > 0).sum() + (costs > 0).sum(),
    )
    negative_proceeds, negative, positive = signs.collect().row(0)
    # Fannie Mae's signs never changed, so a few odd sales in a short file are just that.
    allowance = 0 if layout.negated_columns else limits.REJECTED_LINES_ALLOWANCE
    if negative_proceeds > allowance and negative > positive:
        raise UnusableFileError(
            path,
            f"its fields are those of {layout.name}, but its sale proceeds have the opposite sign",
            "Give the file as the agency publishes it, with every column in place",
        )
