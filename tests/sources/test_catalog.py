import gzip

import polars as pl
import pytest

from python_assets.errors import UnusableInputsError
from python_assets.sources import reading as reading_module
from python_assets.sources import registry
from tests.agency_files import rows_as_bytes, write_rows
from tests.sources.made_files import freddie_history, freddie_loans, zipped

LOANS = rows_as_bytes(freddie_loans(5))
BROKEN = zipped({"loans": LOANS})[:-30]


def stored_files(home):
    return {path.stem for path in home.lake.glob("*/*/*.parquet")} - {"empty"}


def test_the_same_bytes_are_loaded_once_however_they_are_packed(read):
    reading = read({"a.txt": LOANS, "b.gz": gzip.compress(LOANS), "c.zip": zipped({"x": LOANS}), "d/e.txt": LOANS})

    assert reading.catalog["status"].to_list() == ["loaded", "copy", "copy", "copy"]
    assert set(reading.catalog.filter(status="copy")["note"]) == {"the same bytes as inbox/a.txt"}
    assert len(stored_files(reading.home)) == 1


def test_a_copy_under_the_agency_name_settles_the_dataset(read):
    reading = read({"a.txt": LOANS, "historical_data_excl_2007Q1.txt": LOANS})

    assert reading.catalog.filter(status="loaded")["dataset"].to_list() == ["non_standard"]


def test_an_unchanged_or_renamed_file_is_not_read_again(read, monkeypatch):
    first = read({"a.zip": zipped({"x": LOANS})})
    monkeypatch.setattr(reading_module, "load_file", lambda *_: pytest.fail("the file was read again"))

    assert first.again().catalog.equals(first.catalog)
    (first.home.inbox / "a.zip").rename(first.home.inbox / "b.zip")
    assert first.again().statuses == {"inbox/b.zip > x": "loaded"}


def test_a_file_changed_in_place_replaces_its_old_rows(read):
    first = read(LOANS)
    (first.home.inbox / "loans.txt").write_bytes(LOANS.replace(b"|200000|", b"|300000|"))

    second = first.again()

    assert set(second.table("originations")["amount"]) == {300_000}
    assert stored_files(first.home) == {second.file["file_id"]}


def test_a_deleted_lake_file_is_made_again(read):
    first = read(LOANS)
    (first.home.lake / "freddie" / "originations" / f"{first.file['file_id']}.parquet").unlink()

    assert first.again().table("originations").height == 5


def test_every_failure_is_reported_and_the_last_catalog_stays(read):
    first = read(LOANS)
    for name in ("a.zip", "b.zip"):
        (first.home.inbox / name).write_bytes(BROKEN)

    with pytest.raises(UnusableInputsError) as raised:
        first.again()

    assert [path.name for path in raised.value.paths] == ["a.zip", "b.zip"]
    assert pl.read_parquet(first.home.lake / "files.parquet").equals(first.catalog)


def test_a_skipped_failure_contributes_none_of_its_members(read):
    half_good = zipped({"perf": rows_as_bytes(freddie_history(4)), "orig.zip": BROKEN})

    reading = read({"good.txt": LOANS, "half.zip": half_good}, skip_unusable=True)

    assert reading.statuses == {"inbox/good.txt": "loaded", "inbox/half.zip": "failed"}
    assert reading.table("months").is_empty()


def test_a_registered_folder_is_walked_once_and_missed_when_gone(read, tmp_path):
    folder = tmp_path / "down[loads]"
    file = write_rows(folder / "2007" / "q1*.txt", freddie_loans(5))
    (folder / "loop").symlink_to(folder)
    empty = read({})
    registry.save_paths(empty.home, [folder, file])

    assert empty.again().statuses == {str(file): "loaded"}
    folder.rename(tmp_path / "elsewhere")
    assert empty.again().statuses == {str(folder): "missing", str(file): "missing"}


def test_synthetic_loans_are_set_aside_beside_real_ones(read):
    synthetic = {"made/orig": freddie_loans(3, seller_name="SYNTHETIC BANK"), "made/perf": freddie_history(3)}

    assert read(synthetic).catalog["is_synthetic"].to_list() == [True, True]
    assert read(synthetic | {"real/orig": LOANS}).statuses == {
        "inbox/made/orig": "skipped",
        "inbox/made/perf": "skipped",
        "inbox/real/orig": "loaded",
    }
