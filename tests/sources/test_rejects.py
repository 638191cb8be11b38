import re
from pathlib import Path

import pytest

from python_assets.errors import UnusableInputsError
from python_assets.sources import limits
from tests.agency_files import fannie_one_file, freddie_month, freddie_origination, rows_as_bytes
from tests.sources.made_files import fannie_id, freddie_history, freddie_id, freddie_loans


def with_bad_lines(count, bad):
    return freddie_loans(count - bad) + freddie_loans(bad, ltv_pct="high")


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("credit_score", "851"),
        ("credit_score", "700.5"),
        ("first_payment_month", "200713"),
        ("ltv_pct", "0.8"),
        ("interest_rate_pct", "0.0625"),
        ("interest_rate_pct", "625"),
        ("amount", "-200000"),
        ("amount", "inf"),
        ("state", "California"),
        ("is_interest_only", "maybe"),
    ],
)
def test_a_bad_value_rejects_its_line_with_the_field_and_the_value(read, field, text):
    bad = freddie_origination(freddie_id(99), **{field: text})

    reading = read([*freddie_loans(3), bad])

    ((number, reason, line),) = reading.table("rejected").rows()
    assert (number, line) == (4, "|".join(bad))
    assert f"({field}): {text!r}" in reason
    assert reading.counts == (4, 3, 1)


@pytest.mark.parametrize("balance", ["inf", "1e400", "1e30", "12a", "1.2.3", "0x10", "1_000"])
def test_a_balance_that_is_no_amount_is_rejected(read, balance):
    reading = read([*freddie_history(3), freddie_month(freddie_id(2), "2008-01", balance=balance)])

    assert reading.counts == (4, 3, 1)


def test_a_row_needs_its_loan_and_its_month(read):
    reading = read([*freddie_history(3), freddie_month("", "2008-01"), freddie_month(freddie_id(1), "")])

    assert reading.table("rejected")["reason"].to_list() == [
        "field 1 (loan_id) is empty",
        "field 2 (report_month) is empty",
    ]


def test_a_report_for_a_future_month_is_rejected(read):
    reading = read([*freddie_history(3), freddie_month(freddie_id(1), "2098-01")])

    assert reading.table("rejected")["reason"].to_list() == ["field 2 (report_month): '209801' is in the future"]


def test_a_rejected_row_gives_its_loan_no_origination_field(read):
    rows = [fannie_one_file(fannie_id(1), "2007-03", balance="?", ltv_pct=11)]
    rows += [fannie_one_file(fannie_id(1), month, ltv_pct=80) for month in ("2007-04", "2007-05", "2007-06")]
    rows += [fannie_one_file(fannie_id(2), "2007-03", balance="?")]

    assert read(rows).table("originations").select("loan_id", "ltv_pct").rows() == [(fannie_id(1), 80)]


@pytest.mark.parametrize(("count", "bad"), [(2000, 20), (50, 10)])
def test_rejects_up_to_the_share_or_the_allowance_are_borne(read, count, bad):
    assert read(with_bad_lines(count, bad)).counts == (count, count - bad, bad)


def test_one_reject_more_fails_the_file_and_lists_the_lines(refusal):
    message = refusal(with_bad_lines(2000, 21))

    assert "loans.txt: 21 of 2,000 lines" in message
    assert "limit of 1%. The first is line 1980: field 12 (ltv_pct)" in message
    listing = Path(re.search(r"listed in (.*\.txt)", message)[1])
    assert len(listing.read_text().splitlines()) == 21


def test_a_limit_of_zero_bears_no_reject(refusal):
    assert "1 of 50 lines" in refusal(with_bad_lines(50, 1), max_reject_share=0)


def test_a_lowered_limit_applies_to_a_file_already_read(read):
    reading = read(with_bad_lines(200, 30), max_reject_share=0.2)

    with pytest.raises(UnusableInputsError, match="30 of 200 lines"):
        reading.again(max_reject_share=0.1)


def test_a_flood_of_short_lines_is_given_up_early(refusal, monkeypatch):
    monkeypatch.setattr(limits, "REJECTED_LINES_TO_GIVE_UP", 1000)
    monkeypatch.setattr("python_assets.sources.text.BLOCK_LINES", 5000)
    monkeypatch.setattr("python_assets.sources.streams.CHUNK_BYTES", 20_000)

    message = refusal(rows_as_bytes(freddie_loans(100)) + b"x\n" * 1_000_000)

    assert int(re.search(r" of ([\d,]+) lines", message)[1].replace(",", "")) < 20_000


def test_a_plain_file_cut_in_mid_line_loses_that_line_and_warns(read):
    whole = rows_as_bytes(freddie_loans(30))

    reading = read(whole[:-40])

    assert reading.counts == (30, 29, 1)
    assert reading.table("rejected")["line"].to_list() == [whole[:-40].decode().splitlines()[-1]]
    (warning,) = reading.warnings
    assert "loans.txt" in warning
    assert "cut short" in warning
    assert "cut short" in reading.file["note"]


def test_a_short_line_in_the_middle_is_no_sign_of_a_cut(read):
    rows = freddie_loans(30)
    rows[10] = rows[10][:20]

    reading = read(rows)

    assert reading.table("rejected")["reason"].to_list() == ["20 fields, where the file's lines have 31"]
    assert reading.warnings == []
