import codecs
from datetime import date

import pytest

from tests.agency_files import fannie_one_file, fannie_performance, freddie_month, rows_as_bytes
from tests.sources.made_files import ROW_MAKERS, fannie_id, freddie_id, freddie_loans, made_rows


def header(rows):
    return [f"field_{number}" for number in range(len(rows[0]))]


def as_text(rows, delimiter="|"):
    return rows_as_bytes(rows, delimiter).decode()


FORMS = {
    "comma with a header": lambda rows: rows_as_bytes([header(rows), *rows], ","),
    "tab, byte-order mark, CRLF": lambda rows: codecs.BOM_UTF8 + rows_as_bytes(rows, "\t").replace(b"\n", b"\r\n"),
    "UTF-16": lambda rows: as_text(rows, "\t").encode("utf-16"),
    "UTF-16 without a mark": lambda rows: as_text(rows).encode("utf-16-be"),
    "bare carriage returns": lambda rows: rows_as_bytes(rows).replace(b"\n", b"\r"),
    "no last line end": lambda rows: rows_as_bytes(rows).rstrip(b"\n"),
    "empty rows": lambda rows: rows_as_bytes([[""], *rows[:2], [""] * len(rows[0]), *rows[2:], [""]], ",") + b"\x1a",
    "pandas": lambda rows: rows_as_bytes(
        [["", *map(str, range(len(rows[0])))], *([str(number), *row] for number, row in enumerate(rows))], ","
    ),
    "R": lambda rows: rows_as_bytes(
        [header(rows), *([f'"{number}"', *(field or "NA" for field in row)] for number, row in enumerate(rows))], "\t"
    ),
    "semicolons and decimal commas": lambda rows: rows_as_bytes(
        [[field if "BANK" in field else field.replace(".", ",") for field in row] for row in rows], ";"
    ),
}


@pytest.fixture(scope="module", params=ROW_MAKERS)
def original(request, read):
    rows = made_rows(request.param)
    return rows, read(rows).records()


@pytest.mark.parametrize("form", FORMS)
def test_a_resaved_file_gives_the_same_records(read, original, form):
    rows, records = original

    reading = read(FORMS[form](rows))

    assert reading.counts == (len(rows), len(rows), 0)
    assert reading.records() == records
    assert reading.warnings == []


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_a_name_with_accents_and_quotes_survives(read, encoding):
    reading = read(as_text(freddie_loans(3, seller_name='CRÉDITO "UNO" BANK')).encode(encoding))

    assert set(reading.table("originations")["seller_name"]) == {'CRÉDITO "UNO" BANK'}


def test_months_as_spreadsheets_and_databases_write_them(read):
    spellings = ["032007", "32007", "32007.0", "03/2007", "3/1/2007", "3/1/07", "Mar-07", "1-Mar-07", "2007-03"]
    spellings += ["2007-03-01", "2007-03-01 00:00:00", "200703"]

    reading = read([fannie_one_file(fannie_id(number), month) for number, month in enumerate(spellings)])

    assert reading.table("months")["report_month"].to_list() == [date(2007, 3, 1)] * len(spellings)


def test_a_date_with_its_day_first_is_not_taken_for_january(refusal):
    rows = [fannie_performance(fannie_id(1), f"01/{month:02}/2008") for month in range(1, 13)]

    assert "is not a month" in refusal(rows)


def test_amounts_as_spreadsheets_write_them(read):
    spellings = ["-1234.5", "-1,234.50", "-$1,234.50", "($1,234.50)", "(1234.50)", "-1.234,50", "-1.2345E+03"]
    spellings += [" -1234.50 ", "\N{MINUS SIGN}1234.50", "1234.50-", "-1 234,50"]

    reading = read([freddie_month(freddie_id(1), "2009-01", release=40, actual_loss=loss) for loss in spellings])

    assert reading.table("months")["actual_loss"].to_list() == [1234.5] * len(spellings)


def test_an_amount_that_can_be_read_two_ways_is_rejected_among_semicolons(read):
    balances = ["200.000,50", "200000.500", "200.000", "200,000", "0.000"]
    rows = [freddie_month(freddie_id(1), "2009-01", balance=balance) for balance in balances]

    reading = read(rows_as_bytes(rows, ";"))

    assert reading.table("months")["balance"].to_list() == [200_000.5, 200_000.5, 0]
    assert reading.table("rejected")["line_number"].to_list() == [3, 4]


def test_codes_that_r_took_for_truth_values(read):
    rows = [freddie_month(freddie_id(1), "2020-05", assistance_code=code) for code in ("FALSE", "TRUE", "NA")]

    assert read(rows).table("months")["assistance_code"].to_list() == ["F", "T", None]
