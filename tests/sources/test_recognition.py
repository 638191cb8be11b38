import random

import pytest

from tests.agency_files import FANNIE_ACQUISITION, fannie_acquisition, fannie_one_file, rows_as_bytes
from tests.sources.made_files import ROW_MAKERS, fannie_id, freddie_history, freddie_loans, made_rows, zipped


@pytest.mark.parametrize("kind", ROW_MAKERS)
def test_appended_fields_are_passed_over_with_a_warning(read, kind):
    rows = made_rows(kind)

    reading = read([[*row, "NEW", "12.5"] for row in rows])

    assert reading.records() == read(rows).records()
    # After the 31 fields of Release 30, the first passes for the field that Release 35 added.
    count, wording = (1, "1 field ") if kind == "freddie-origination-r30" else (2, "2 fields ")
    assert reading.file["appended_fields"] == count
    (warning,) = reading.warnings
    assert "loans.txt" in warning
    assert wording in warning
    assert reading.again().warnings == [warning]


def test_the_announced_118_fields_are_not_taken_for_exclusions(read):
    reading = read([[*fannie_one_file(fannie_id(1), "2026-06", width=114), "700", "", "", "Y"]])

    assert (reading.file["dataset"], reading.file["appended_fields"]) == ("primary", 4)


@pytest.mark.parametrize("kind", ROW_MAKERS)
def test_a_delimiter_at_the_end_of_each_line_changes_no_record(read, kind):
    rows = made_rows(kind)

    assert read([[*row, ""] for row in rows]).records() == read(rows).records()


@pytest.mark.parametrize("delimiter", "|,")
@pytest.mark.parametrize("kind", ROW_MAKERS)
@pytest.mark.parametrize("change", [lambda row: row[:3] + row[4:], lambda row: [*row[:3], "7", *row[3:]]])
def test_a_dropped_or_inserted_column_is_refused_by_name(refusal, kind, change, delimiter):
    message = refusal({"odd.txt": rows_as_bytes(map(change, made_rows(kind)), delimiter)})

    assert "odd.txt: unknown layout" in message


@pytest.mark.parametrize("kind", ROW_MAKERS)
def test_reversed_columns_are_refused_and_not_skipped(refusal, kind):
    assert "unknown layout" in refusal(rows_as_bytes([row[::-1] for row in made_rows(kind)], ","))


def test_a_column_dropped_among_the_empty_loss_fields_is_refused(refusal):
    assert "unknown layout" in refusal([row[:15] + row[16:] for row in freddie_history(5, release=40)])


def test_a_header_that_shows_swapped_columns_is_refused(refusal):
    header = [{"ltv_pct": "CLTV", "cltv_pct": "LTV"}.get(name, name) for name in FANNIE_ACQUISITION]
    title = ["Loans of 2007", *[""] * 24]

    for top in ([header], [title, header]):
        assert "its header puts LTV in column 10" in refusal([*top, *made_rows("fannie-acquisition")])


def test_loan_ids_that_a_spreadsheet_rounded_are_refused(refusal):
    assert "'1.00001E+11' is not a Fannie Mae loan id" in refusal(
        rows_as_bytes([fannie_acquisition("1.00001E+11")], ",")
    )


@pytest.mark.parametrize("line", [" ".join, lambda row: '"' + "|".join(row) + '"'])
def test_loan_records_in_a_form_that_is_not_read_are_refused_and_not_skipped(refusal, line):
    assert "unknown layout" in refusal("\n".join(map(line, freddie_loans(5))).encode())


def test_a_stray_zero_byte_does_not_make_a_loan_file_binary(read):
    rows = freddie_loans(20)
    rows[0][0] = "7\x000"

    assert read(rows).counts == (20, 19, 1)


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("guide.pdf", b"%PDF-1.7\n1 0 obj\n", "not a text file"),
        ("logo.png", b"\x89PNG\r\n\x1a\n" + random.Random(1).randbytes(5000), "not a text file"),
        ("readme.txt", b"Loan F07Q10000023 is an example.\nSee the guide, page 3.\nThat is all.\n", "no loan records"),
        ("prices.csv", b"date,index\n2007-01-01,201.5\n2007-02-01,202.1\n", "no loan records"),
        ("page.html", b"<html>" + b"<p>Sign in</p>" * 2000, "no loan records"),
        ("empty.txt", b"", "empty"),
        ("header.csv", ",".join(FANNIE_ACQUISITION).encode(), "a header with no rows"),
        ("Loan_Mapping.txt", b"100000000001,200000000001\n100000000002,200000000002\n", "mapping"),
        ("layout.xlsx", zipped({"[Content_Types].xml": b"<Types/>"}), "workbook"),
        ("nothing.zip", zipped({}), "empty archive"),
        (".DS_Store", b"\x00\x00\x00\x01Bud1", "operating system"),
        ("__MACOSX/._orig_2007Q1.zip", b"\x00\x05\x16\x07", "operating system"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_loan_data_is_listed_and_skipped(read, name, content, reason):
    reading = read({name: content, "loans.txt": freddie_loans(3)})

    assert reading.statuses == {f"inbox/{name}": "skipped", "inbox/loans.txt": "loaded"}
    assert reason in reading.catalog.filter(status="skipped")["note"].item()
