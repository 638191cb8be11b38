"""However a tape is saved or spelled, it gives the same loans."""

import csv
import gzip
from datetime import date

import pandas as pd
import pytest

from python_assets.errors import UserError
from tests.tapes.made_tapes import CLEAN, as_text, as_workbook, loans_of, read, rows_of

EXPECTED = CLEAN | {
    "origination_date": [date(2007, 3, 1), date(2006, 12, 1), date(2019, 1, 1)],
    "amount": [250_000, 1_250_000.5, 84_000],
    "interest_rate": [6.125, 7, 3.5],
    "term_months": [360, 180, 480],
    "ltv": [82, 57, 100],
    "cltv": [90.5, 57, 105],
    "dti": [29, None, 50],
    "credit_score": [740, 581, None],
    "zip": ["021", "200", "875"],
    "interest_only": [False, True, False],
}
ROWS = rows_of(CLEAN)
TYPED = EXPECTED | {
    "origination_date": [date(2007, 3, 15), date(2006, 12, 4), date(2019, 1, 31)],
    "ltv": [0.82, 0.57, 1],
    "zip": [2134, 20001, 87501],
}
NAMES = [
    "Loan #",
    "Note Date",
    "SEGMENT",
    "Loan Purpose",
    "Original Loan Amount ($)",
    "Note Rate %",
    "ORIG_TERM",
    "OLTV",
]
NAMES += [
    "Combined LTV",
    "Debt-to-Income Ratio",
    " FICO ",
    "Property State",
    "Zip Code",
    "OCC_STAT",
    "IO Flag",
    "Lender",
]
EUROPEAN = CLEAN | {
    "amount": ["250.000", "1.250.000,50", "84 000"],
    "interest_rate": ["6,125", "7,000", "3,5"],
    "cltv": ["0,905", "0,57", "1,05"],
    "origination_date": ["15.03.2007", "04.12.2006", "31.01.2019"],
}
FORMS = {
    "clean": CLEAN,
    "tabs": as_text(ROWS, "\t"),
    "pipes": as_text(ROWS, "|"),
    "decimal commas": as_text(rows_of(EUROPEAN), ";", "\r\n"),
    "all quoted": as_text(ROWS, quoting=csv.QUOTE_ALL),
    "returns alone": as_text(ROWS, line_end="\r"),
    "byte-order mark": as_text(ROWS).encode("utf-8-sig"),
    "utf-16": as_text(ROWS, "\t", "\r\n").encode("utf-16"),
    "utf-16 unmarked": as_text(ROWS).encode("utf-16-be"),
    "windows": as_text(ROWS).encode("cp1252"),
    "titles and gaps": "sep=,\nMarch tape\nFICO,as reported\n\n"
    + as_text([ROWS[0], [], ROWS[1], [""] * 16, *ROWS[2:]]),
    "header again": as_text([*ROWS[:2], ROWS[0], *ROWS[2:]]),
    "total and remark": as_text([*ROWS, ["Total", "", "", "", "1584000.5", *[""] * 11], ["Source: our books"]]),
    "total with no label": as_text([*ROWS, ["", "", "", "", "1584000.5", "6", *[""] * 10]]),
    "weighted average": as_text([*ROWS, ["WA", "", "", "", "", "6", "", "80", *[""] * 8]]),
    "units under the header": as_text([ROWS[0], ["", "", "", "", "$", "", "", *[""] * 9], *ROWS[1:]]),
    "spare delimiter": as_text([ROWS[0], *([*row, ""] for row in ROWS[1:])]),
    "usual names": as_text([NAMES, *ROWS[1:]]),
    "gzip": gzip.compress(as_text(ROWS).encode()),
    "workbook": as_workbook(
        Notes=[["About"]],
        Bands=[["FICO", "LTV"], [">740", 70]],
        Loans=[["March tape"], [], *(["", *row] for row in rows_of(TYPED))],
    ),
    "parquet": pd.DataFrame(TYPED).astype({"ltv": "float32", "origination_date": "datetime64[ns]"}).to_parquet(),
}
SPELLINGS = [
    ("amount", ["$250,000", "$1,250,000.50", " 84000.00 "]),
    ("amount", ["2.5E+05", "1 250 000,5", "USD 84,000"]),
    ("interest_rate", ["0.06125", "0.07", ".035"]),
    ("interest_rate", ["6.125%", "7 %", "3,5%"]),
    ("ltv", ["0.82", "0.57", "1"]),
    ("ltv", ["82%", "0.57", "100%"]),
    ("dti", ["0.29", "N/A", "0.5"]),
    ("dti", ["29", "999", "50.0"]),
    ("credit_score", ["740.0", "581", "9999"]),
    ("credit_score", ["740", "581", "#N/A"]),
    ("term_months", ["30", "15", "40"]),
    ("term_months", ["30 years", "180 months", "40-yr"]),
    ("origination_date", ["3/15/2007", "12/4/2006", "1/31/2019 0:00"]),
    ("origination_date", ["15/03/07", "04/12/06", "31/01/19"]),
    ("origination_date", ["39156", "39055.5", "43496"]),
    ("origination_date", ["200703", "20061204", "2019-01-31T00:00:00Z"]),
    ("origination_date", ["32007", "122006", "012019"]),
    ("origination_date", ["15-Mar-07", "December 4, 2006", "JAN 2019"]),
    ("origination_date", ["03/2007", "Dec-06", "31JAN2019"]),
    ("state", ["massachusetts", "District of Columbia", "nm"]),
    ("zip", ["2134", "20001-1234", "875011234"]),
    ("zip", ["21", "200", "875"]),
    ("zip", ['="02134"', "20,001", "87501.0"]),
    ("purpose", ["P", "C", "R"]),
    ("purpose", ["p", "c", "n"]),
    ("purpose", ["Purchase", "Cash-Out Refinance", "Rate/Term"]),
    ("occupancy", ["P", "S", "I"]),
    ("occupancy", ["Primary Residence", "SECOND HOME", "Non-Owner Occupied"]),
    ("segment", ["Portfolio", "FHA", "Private-label"]),
    ("interest_only", ["0", "1.0", "FALSE"]),
]


@pytest.mark.parametrize("form", FORMS)
def test_each_form(path, form):
    tape = read(path, FORMS[form])
    tape.faults = {name: faults.set(tape.row_faults.is_not_null(), None) for name, faults in tape.faults.items()}
    assert loans_of(tape) == EXPECTED


@pytest.mark.parametrize(("field", "cells"), SPELLINGS)
def test_each_spelling(path, field, cells):
    assert loans_of(read(path, CLEAN | {field: cells})) == EXPECTED


def test_a_code_page_is_a_stated_guess_and_can_be_named(path):
    content = as_text(rows_of(CLEAN | {"seller": ["Банк"] * 3})).encode("cp1251")
    assert "--encoding" in read(path, content).warnings[0]
    named = read(path, content, encoding="cp1251")
    assert (named.values["seller"][0], named.warnings) == ("Банк", [])


def test_a_row_of_the_wrong_width_is_not_read_and_keeps_its_cells(path):
    tape = read(path, "id,amount,ltv,fico,dti\n1,$250,000,80,700,41\n2,90000,700,30\n3,90000,80,700,30\n")
    assert "6 cells and the header 5" in tape.row_faults[0] and "left over: 41" in tape.row_faults[0]
    assert tape.values["ltv"].to_list() == [None, None, 80]


def test_stray_quotes_swallow_no_row_but_a_cell_may_have_a_line_break(path):
    tape = read(
        path, 'id,fico,remark\n1,700,"open\n2,710,x\n3,720,shut"\n4,730,"two\nlines"\n5,740,"Big" Bank\n6,750,"\n'
    )
    assert tape.values["credit_score"].to_list() == [700, 710, 720, 730, 740, 750]
    assert tape.table.line_numbers.to_list() == [2, 3, 4, 5, 7, 8]
    assert tape.table.cells[3, 2] == "two\nlines"


def test_of_two_sheets_that_could_be_the_tape_one_must_be_named(path):
    book = as_workbook(Old=[["fico"], [600]], New=[["fico"], [700]])
    with pytest.raises(UserError, match=r"'Old', 'New'.*--sheet"):
        read(path, book)
    assert read(path, book, sheet="new").values["credit_score"].to_list() == [700]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no header"),
        (b"%PDF-1.7\x00\x01", "no header"),
        ("a,b,c\n1,2,3\n", "columns seem to be a, b, c.*--map"),
        ("fico,ltv\n", "a header and no rows"),
        (FORMS["workbook"][:-200], "damaged"),
        (FORMS["parquet"][:-200], "damaged"),
        ("loan_id,month,dpd\n1,2007-01,0\n", "monthly history"),
    ],
    ids=lambda value: value if isinstance(value, str) else "bytes",
)
def test_what_is_no_tape_is_refused_by_name(path, content, message):
    with pytest.raises(UserError, match=rf"my \[tape\].csv: .*{message}"):
        read(path, content)
