"""Small tapes, the ways to save them, and reading them in this process."""

import csv
import io

import xlsxwriter

from python_assets.tapes.fields import TAPE_FIELDS
from python_assets.tapes.loans import read_loans
from python_assets.tapes.mapping import Mapping
from python_assets.tapes.opening import open_table

CLEAN = {
    "loan_id": ["A1", "A2", "A3"],
    "origination_date": ["2007-03-15", "2006-12-04", "2019-01-31"],
    "segment": ["portfolio", "fha", "pls"],
    "purpose": ["purchase", "cash_out_refi", "rate_term_refi"],
    "amount": ["250000", "1250000.5", "84000"],
    "interest_rate": ["6.125", "7", "3.5"],
    "term_months": ["360", "180", "480"],
    "ltv": ["82", "57", "100"],
    "cltv": ["90.5", "57", "105"],
    "dti": ["29", "", "50"],
    "credit_score": ["740", "581", ""],
    "state": ["MA", "DC", "NM"],
    "zip": ["02134", "20001", "87501"],
    "occupancy": ["owner", "second_home", "investor"],
    "interest_only": ["N", "Y", "N"],
    "seller": ["Crédit Mutuel", "Smith, Jones; Co", "Other"],
}


def rows_of(columns):
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def as_text(rows, delimiter=",", line_end="\n", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end, **options).writerows(rows)
    return text.getvalue()


def as_workbook(**sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "m/d/yy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return content.getvalue()


def save(path, content):
    """`content` is bytes, text, or columns by name."""
    content = as_text(rows_of(content)) if isinstance(content, dict) else content
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read(path, content, **mapping):
    mapping = Mapping(**mapping)
    return read_loans(str(path), open_table(save(path, content), mapping), mapping, needed=TAPE_FIELDS)


def loans_of(tape):
    assert tape.faults_in(TAPE_FIELDS).drop_nulls().to_list() == []
    return tape.values.filter(tape.row_faults.is_null()).select(list(CLEAN)).to_dict(as_series=False)
