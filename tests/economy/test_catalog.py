import gzip
import json

import polars as pl
import pytest

from python_assets.economy.tables import DESCRIPTIONS
from python_assets.sources import reading
from tests.agency_files import rows_as_bytes
from tests.economy.made_files import as_csv, bls_rows, delineation_rows, fred, loan_limit_rows, national_rows, workbook
from tests.sources.made_files import freddie_history, freddie_loans, tarred, zipped

PRICES, SYNTHETIC_PRICES = fred("CPIAUCNS", [200]), fred("CPIAUCNS_SYNTHETIC", [100, 101])
LOANS, SYNTHETIC_LOANS = (rows_as_bytes(freddie_loans(3, seller_name=name)) for name in ("A BANK", "SYNTHETIC BANK"))
HISTORY = rows_as_bytes(freddie_history(3))
NATIONAL = workbook(national_rows({2007: 100}))


def test_every_table_has_the_same_types_with_and_without_input(read):
    files = {
        "a": PRICES,
        "b": NATIONAL,
        "c": fred("MORTGAGE30US", [6]),
        "d": fred("TXUR", [4]),
        "e": as_csv(delineation_rows("JULY 2023")),
        "f": as_csv(loan_limit_rows(2021)),
        "g": b"year,mortgage_stock\n2007,50\n",
        "h": b"state,year,foreclosure_rate,risk_index\nNV,2007,0.01,120\n",
    }

    empty, full = read({}), read(files)

    assert empty.counts == dict.fromkeys(DESCRIPTIONS, 0)
    assert list(full.counts.values()) == [1, 1, 1, 1, 2, 2, 1, 1, 1, 9]
    assert all(empty.table(name).schema == full.table(name).schema for name in DESCRIPTIONS)
    assert full.catalog.select("status", "source", "dataset", "last_month").unique().rows() == [
        ("loaded", "macro", None, None)
    ]


def test_a_workbook_is_loaded_once_however_it_is_packed(read):
    economy = read({"a": NATIONAL, "b.zip": zipped({"in.tar": tarred({"c": NATIONAL})}), "d": gzip.compress(NATIONAL)})

    assert economy.statuses == {"a": "loaded", "c": "copy", "d": "copy"}
    assert economy.counts["editions"] == 1


def test_an_unchanged_file_is_not_read_again(read, monkeypatch):
    first = read({"a": PRICES, "other.xlsx": workbook([["Sales"]])})
    monkeypatch.setattr(reading, "load_macro_file", lambda *_: pytest.fail("the file was read again"))

    assert first.again().catalog.equals(first.catalog)


def test_a_removed_file_leaves_the_tables(read):
    first = read(PRICES)
    (first.home.inbox / "download").unlink()

    assert not any(first.again().counts.values())
    assert not list(first.home.lake.glob("macro/*/*"))


def test_what_an_earlier_release_skipped_is_read_without_parsing_the_loans_beside_it(read, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(reading, "load_macro_file", lambda *_: None)
        first = read({"all.zip": zipped({"prices": PRICES, "loans": LOANS, "national": NATIONAL})})
    (remembered,) = (first.home.lake / "readings").iterdir()
    records = json.loads(remembered.read_bytes())
    remembered.write_text(json.dumps([{k: v for k, v in r.items() if k != "macro_reader_version"} for r in records]))
    monkeypatch.setattr(reading, "load_file", lambda *_: pytest.fail("the loans were parsed again"))

    second = first.again()

    assert first.statuses == {"prices": "skipped", "loans": "loaded", "national": "skipped"}
    assert set(second.statuses.values()) == {"loaded"}
    assert second.catalog.filter(file_name="loans").equals(first.catalog.filter(file_name="loans"))


@pytest.mark.parametrize(
    "content",
    [
        SYNTHETIC_PRICES,
        workbook(national_rows({2007: 100}, note="SYNTHETIC: made up")),
        as_csv([*bls_rows([["48", "Texas", "2007", "01", 5]]), ["These are synthetic data."]]),
        b"year,mortgage_stock,synthetic\n2007,50,true\n",
    ],
    ids=["FRED", "title", "footnote", "stock"],
)
def test_a_file_says_that_it_is_synthetic(read, content):
    assert read(content).catalog.select("status", "is_synthetic").rows() == [("loaded", True)]


@pytest.mark.parametrize(
    ("loans", "kept", "left_out", "is_synthetic"),
    [
        ({}, "real", "made", False),
        ({"loans": LOANS}, "real", "made", False),
        ({"history": HISTORY}, "real", "made", False),
        ({"loans": SYNTHETIC_LOANS, "history": HISTORY}, "made", "real", True),
    ],
)
def test_macro_files_follow_the_loans_in_their_folder(read, loans, kept, left_out, is_synthetic):
    economy = read({"real": PRICES, "made": SYNTHETIC_PRICES} | loans)

    assert economy.statuses == dict.fromkeys([kept, *loans], "loaded") | {left_out: "skipped"}
    assert set(economy.catalog.filter(status="loaded")["is_synthetic"]) == {is_synthetic}
    assert "left out" in economy.catalog.filter(pl.col("file_name") == left_out)["note"].item()
    assert economy.rows("editions", "file_name") == [(kept,)]


def test_real_loans_displace_a_whole_synthetic_market(read):
    demo = read({"made/loans": SYNTHETIC_LOANS, "made/economy/made": SYNTHETIC_PRICES, "real": PRICES})

    economy = demo.again({"mine": LOANS})

    assert economy.statuses == {"loans": "skipped", "made": "skipped", "mine": "loaded", "real": "loaded"}
    assert economy.rows("consumer_prices", "consumer_price_index") == [(200,)]
