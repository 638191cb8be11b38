"""Keeps synthetic files and real ones apart."""

from dataclasses import replace

from python_assets.sources.archives import split_path
from python_assets.sources.lake import LEVERAGE_SOURCE, MACRO_SOURCE, SOURCES_WITHOUT_LOANS
from python_assets.sources.reading import FileRecord


def set_aside_mixtures(records: list[FileRecord]) -> list[FileRecord]:
    """The loans settle which kind a home holds, and its macro files follow them."""
    others = _set_aside_synthetic_loans([r for r in records if r.source not in SOURCES_WITHOUT_LOANS])
    of_either_kind = [record for record in records if record.source == LEVERAGE_SOURCE]
    macro = [record for record in records if record.source == MACRO_SOURCE]
    loans_are_synthetic = {record.is_synthetic for record in others if record.file_id}
    notes = {}
    if True in loans_are_synthetic:
        notes[False] = "a real macro file, left out because the home's loans are synthetic"
    if False in loans_are_synthetic:
        notes[True] = "a synthetic macro file, left out because the home has real loans"
    if not loans_are_synthetic and not all(record.is_synthetic for record in macro):
        notes[True] = "a synthetic macro file, left out because the home has real ones"
    return (
        others
        + of_either_kind
        + [FileRecord(r.path, "skipped", notes[r.is_synthetic]) if r.is_synthetic in notes else r for r in macro]
    )


def _set_aside_synthetic_loans(records: list[FileRecord]) -> list[FileRecord]:
    """A performance file is synthetic if its folder's loans are."""
    real_folders = {split_path(r.path)[0] for r in records if r.dataset and not r.is_synthetic}
    synthetic_folders = {split_path(r.path)[0] for r in records if r.is_synthetic} - real_folders
    marked = [
        replace(record, is_synthetic=True)
        if record.file_id and split_path(record.path)[0] in synthetic_folders
        else record
        for record in records
    ]
    if not real_folders:
        return marked
    note = "synthetic loans, left out because the home has real ones"
    return [FileRecord(record.path, "skipped", note) if record.is_synthetic else record for record in marked]
