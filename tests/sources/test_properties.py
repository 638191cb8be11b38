import codecs
import csv
import gzip
import io
import re
import zipfile
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from python_assets.sources import streams, text
from tests.agency_files import add_months, fannie_one_file, rows_as_bytes
from tests.sources.made_files import ROW_MAKERS, fannie_id, freddie_history, freddie_loans, made_rows, zipped

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=50)
kinds = st.sampled_from(list(ROW_MAKERS))
sellers = st.text("AB ,.&'É-;", max_size=12).map(lambda middle: f"BANK{middle}CO")
loans = st.lists(
    st.tuples(st.integers(10, 900).map(lambda thousands: thousands * 1000), sellers), min_size=1, max_size=8
)


@st.composite
def resavers(draw):
    delimiter, line_end = draw(st.sampled_from("|,\t;")), draw(st.sampled_from(["\n", "\r\n"]))
    quoting = draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    blank = draw(st.sampled_from(["", "NULL", "NA", "nan", "\\N"]))
    number_format = draw(st.sampled_from(["{text}", "{number}", "{number}.0"]))
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    has_header = draw(st.booleans())

    def field(text):
        return number_format.format(text=text, number=int(text)) if re.fullmatch(r"\d+", text) else text or blank

    def resave(rows):
        file = io.StringIO(newline="")
        writer = csv.writer(file, delimiter=delimiter, lineterminator=line_end, quoting=quoting)
        writer.writerows([[f"V{number}" for number in range(len(rows[0]))]] * has_header)
        writer.writerows(map(field, row) for row in rows)
        return file.getvalue().encode(encoding)

    return resave


@seeded
@given(kinds, loans, resavers())
def test_resaving_changes_no_record(read, kind, loans, resave):
    rows = [ROW_MAKERS[kind](number, amount, seller) for number, (amount, seller) in enumerate(loans)]

    reading = read(resave(rows))

    originations, months = reading.records()
    assert (originations, months) == read(rows).records()
    assert [(loan["amount"], loan["seller_name"]) for loan in originations] == ([] if "perf" in kind else loans)
    if months:
        assert [month["balance"] for month in months] == [amount + 0.25 for amount, _ in loans]
    assert reading.counts == (len(rows), len(rows), 0)


junk = st.binary(min_size=1, max_size=12).map(lambda junk: junk.replace(b"\n", b"|")) | st.sampled_from(
    [b"|", b'"', b"\r", b"\x00", b"\x1f", b"-", b"e9", codecs.BOM_UTF8]
)
damages = st.dictionaries(st.integers(0, 29), st.tuples(st.integers(1, 150), st.integers(0, 40), junk), max_size=8)


@seeded
@given(kinds, damages)
def test_every_line_of_a_corrupted_file_is_loaded_or_kept_with_a_reason(read, kind, damages):
    lines = rows_as_bytes(made_rows(kind, 30)).splitlines()
    table = "originations" if "origination" in kind or "acquisition" in kind else "months"
    clean = read(b"\n".join(lines)).table(table).rows()
    for index, (start, length, junk) in damages.items():
        lines[index] = lines[index][:start] + junk + lines[index][start + length :]

    reading = read(b"\n".join(lines) + b"\n", max_reject_share=1)

    loaded, rejected = reading.table(table).rows(), reading.table("rejected")
    assert reading.counts == (30, len(loaded), rejected.height)
    assert len(loaded) + rejected.height == 30
    assert {row for index, row in enumerate(clean) if index not in damages} <= set(loaded)
    for number, reason, line in rejected.rows():
        assert number - 1 in damages
        assert "field" in reason
        if lines[number - 1].isascii():
            assert line == lines[number - 1].decode().rstrip("\r")


@settings(seeded, max_examples=25)
@given(
    st.lists(st.integers(1, 6), min_size=2, max_size=5),
    st.integers(300, 2500),
    st.integers(1500, 2200),
    st.sampled_from(["utf-8", "utf-16"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_where_blocks_end_changes_nothing(read, lengths, block_bytes, chunk_bytes, encoding, line_end):
    rows = [
        fannie_one_file(fannie_id(loan), add_months("2007-03", age), credit_score=700 + age, seller_name="CRÉDITO")
        for loan, length in enumerate(lengths)
        for age in range(length)
    ]
    content = rows_as_bytes([*rows, ["stray"], rows[-1]]).decode().replace("\n", line_end).encode(encoding)

    with patch.object(text, "BLOCK_BYTES", block_bytes), patch.object(streams, "CHUNK_BYTES", chunk_bytes):
        reading = read(content)

    assert reading.table("originations").select("loan_id", "credit_score", "seller_name").rows() == [
        (fannie_id(loan), 700, "CRÉDITO") for loan in range(len(lengths))
    ]
    ages = [age + 1 for length in lengths for age in range(length)]
    assert reading.table("months")["age_months"].to_list() == [*ages, ages[-1]]
    assert reading.table("rejected").select("line_number", "line").rows() == [(len(rows) + 1, "stray")]


LOANS, MONTHS = rows_as_bytes(freddie_loans(6)), rows_as_bytes(freddie_history(5))
archives = st.sampled_from(
    [
        zipped({"orig": LOANS, "perf": MONTHS}),
        zipped({"a.zip": zipped({"orig": LOANS}), "b.gz": gzip.compress(MONTHS, mtime=0)}, zipfile.ZIP_STORED),
    ]
)


@settings(seeded, max_examples=60)
@given(archives, st.data())
def test_an_archive_cut_anywhere_fails(refusal, archive, data):
    assert refusal({"q1.zip": archive[: data.draw(st.integers(0, len(archive) - 1))]}).startswith("inbox/q1.zip")


@settings(seeded, max_examples=120)
@given(archives, st.integers(1, 250), st.integers(1, 255))
def test_a_changed_byte_in_an_archive_fails_it_or_loses_nothing(read, archive, from_end, mask):
    damaged = bytearray(archive)
    damaged[-from_end] ^= mask

    reading = read({"q1.zip": bytes(damaged)}, skip_unusable=True)

    assert reading.statuses == {"inbox/q1.zip": "failed"} or reading.counts == (11, 11, 0)
