"""When rejected lines fail their file, and what the user is told."""

import hashlib
from pathlib import Path

import polars as pl

from python_assets.errors import UnusableFileError
from python_assets.files import replacing
from python_assets.sources.limits import REJECTED_LINES_ALLOWANCE


def is_over_limit(rows_rejected: int, rows_read: int, max_reject_share: float) -> bool:
    allowance = REJECTED_LINES_ALLOWANCE if max_reject_share else 0
    return rows_rejected > max(allowance, rows_read * max_reject_share)


def too_many_rejects(path: str, rejected: Path, rows_read: int, max_share: float, logs: Path) -> UnusableFileError:
    """A failed file reaches no mart, so its rejected lines are kept in the logs."""
    lines = pl.scan_parquet(rejected, glob=False)
    count, number, reason = lines.select(pl.len(), pl.first("line_number", "reason")).collect().row(0)
    listing = logs / f"rejected-{hashlib.sha256(path.encode()).hexdigest()[:8]}.txt"
    with replacing(listing) as draft:
        explained = lines.select(pl.format("line {}: {}: {}", "line_number", "reason", "line"))
        explained.sink_csv(draft, include_header=False, quote_style="never")
    return UnusableFileError(
        path,
        f"{count:,} of {rows_read:,} lines ({count / rows_read:.1%}) were rejected, over the limit of "
        f"{max_share * 100:g}%. The first is line {number}: {reason}. They are listed in {listing}",
        "Download the file again or correct it, or raise max_reject_share under [inputs] in settings.toml",
    )
