"""Tapes among a home's inputs, as far as the lake."""

import zipfile

import polars as pl
import pytest

from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.progress import Progress
from python_assets.sources import limits
from python_assets.sources.catalog import update_lake
from python_assets.tapes.fields import OUTCOME_FIELDS
from python_assets.tapes.mapping import Mapping, remembered_mapping, remembering
from tests.command import run
from tests.tapes.made_tapes import CLEAN, as_text, as_workbook, rows_of, save

HISTORY = {"Loan ID": ["A1", "A1", "A2"], "Month": ["2008-01", "2008-02", "2008-01"], "DPD": ["95", "REO", "current"]}
UNSEGMENTED = {name: cells for name, cells in CLEAN.items() if name != "segment"}


@pytest.fixture
def home(tmp_path):
    return Home(tmp_path / "home").create()


def catalog(home, **files):
    for name, content in files.items():
        save(home.inbox / f"{name}.csv", content)
    return {row["file_name"]: row for row in update_lake(home, 0.01, Progress()).to_dicts()}


def stored(home, table, row):
    return pl.read_parquet(home.lake / "tape" / table / f"{row['file_id']}.parquet")


def test_a_tape_in_any_form_is_a_source_named_for_its_file(home):
    save(home.inbox / "Book 1.xlsx", as_workbook(Loans=rows_of(CLEAN)))
    pl.DataFrame(CLEAN).write_parquet(home.inbox / "fannie.parquet")
    with zipfile.ZipFile(home.inbox / "download.zip", "w") as archive:
        archive.writestr("pool/a.b.tsv", as_text(rows_of(CLEAN), "\t"))
    files = catalog(home).values()
    assert {(row["source"], row["status"], row["rows_loaded"]) for row in files} == {
        (name, "loaded", 3) for name in ("Book 1", "fannie_tape", "a.b")
    }


def test_a_row_with_a_wrong_value_is_rejected_with_its_line(home):
    row = catalog(home, book=CLEAN | {"credit_score": ["740", "1200", ""], "loan_id": ["A1", "A2", ""]})["book.csv"]
    rejected = stored(home, "rejected", row)
    assert rejected.select("line_number", "reason").rows() == [
        (3, 'credit_score "1200" is outside 300 to 850'),
        (4, "no loan_id"),
    ]
    assert rejected["line"][0].startswith("A2|2006-12-04|fha")


def test_a_tape_without_a_segment_waits_for_one_and_is_read_again_when_told(home):
    row = catalog(home, book=UNSEGMENTED)["book.csv"]
    assert row["status"] == "skipped" and "--assume segment=portfolio" in row["note"]
    for segment in ("va", "pls"):
        with remembering(home, [home.inbox / "book.csv"], Mapping(assume={"segment": segment})):
            row = catalog(home)["book.csv"]
        assert stored(home, "originations", row)["segment"].to_list() == [segment] * 3


def test_other_tables_that_name_some_fields_do_not_fail_a_build(home, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TAPE_BYTES", 10_000)
    save(home.inbox / "two.xlsx", as_workbook(A=[["score"], [1]], B=[["score"], [2]]))
    files = catalog(
        home, grades="name,score\na,1\n", register="ltv,dti,loan_amount,state\n" + "80,30,90000,TX\n" * 1000
    )
    assert {row["status"] for row in files.values()} == {"skipped"}


def test_a_mapping_that_does_not_work_is_not_remembered(home, tmp_path):
    tape = save(tmp_path / "book.csv", CLEAN)
    assert 'no column "Debt"' in run("build", tape, "--map", "dti=Debt", home=home.root, status=2).stderr
    assert remembered_mapping(home, "book.csv") == Mapping()


def test_two_tapes_of_one_name_are_refused(home):
    save(home.inbox / "old" / "book.csv", CLEAN | {"dti": ["1", "2", "3"]})
    with pytest.raises(UserError, match="two tapes have the name book"):
        catalog(home, book=CLEAN)


def test_an_output_of_score_is_not_loaded_beside_its_tape(home):
    run("score", save(home.inbox / "book.csv", CLEAN), "--output", home.inbox / "scores.csv", home=home.root)
    assert {name: row["status"] for name, row in catalog(home).items()} == {
        "book.csv": "loaded",
        "scores.csv": "skipped",
    }


def test_a_history_goes_to_the_tape_with_its_ids_or_else_with_its_name(home):
    assert "none of whose loan ids" in catalog(home, months=HISTORY)["months.csv"]["note"]
    assert catalog(home, first=CLEAN)["months.csv"]["source"] == "first"
    assert "tapes first and second" in catalog(home, second=CLEAN | {"dti": ["1", "2", "3"]})["months.csv"]["note"]
    (home.inbox / "months.csv").rename(home.inbox / "Second history.csv")
    assert catalog(home)["Second history.csv"]["source"] == "second"


def one_history(home, name, *statuses):
    months = [f"2008-{month:02}" for month in range(1, len(statuses) + 1)]
    history = {"loan_id": ["A1"] * len(months), "month": months[::-1], name: statuses[::-1]}
    row = catalog(home, book=CLEAN, months=history)["months.csv"]
    return stored(home, "months", row).sort("report_month")["months_delinquent"].to_list()


@pytest.mark.parametrize(
    ("name", "statuses", "expected"),
    [
        ("DPD", ["29", "30", "90-119", "REO"], [0, 1, 3, None]),
        ("DPD", ["0", "FC", "FC", "120", "FC", "FC", "0"], [0, 3, 4, 4, 5, 6, 0]),
        ("DPD", ["", "30", ""], [0, 1, 0]),
        ("Delinquency", ["C", "1", "2", "3", "X"], [0, 1, 2, 3, None]),
        ("months_delinquent", ["0", "6"], [0, 6]),
    ],
)
def test_statuses_as_months_behind(home, name, statuses, expected):
    assert one_history(home, name, *statuses) == expected


@pytest.mark.parametrize(
    ("name", "statuses"),
    [("Months Late", ["0", "30", "60"]), ("Delinquency", "C36C"), ("Delinquency", ["1", "15", "45"])],
)
def test_days_and_codes_are_not_taken_for_months(home, name, statuses):
    with pytest.raises(UserError, match=f"days_delinquent={name}"):
        one_history(home, name, *statuses)


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"was_90_days_late": "YNN"}, [(True, None, None, None), (False, None, None, None)]),
        ({"was_180_days_late": "YNN"}, [(None, True, None, True), (None, False, None, False)]),
        ({"is_default": "Y  "}, [(None, None, None, True), (None, None, None, False)]),
        (
            {"was_180_days_late": "NNY", "ended_in_loss": "YNN"},
            [(None, False, True, True), (None, False, False, False)],
        ),
        ({"ended_in_loss": "YNN"}, [(None, None, None, None)] * 2),
    ],
)
def test_no_outcome_is_inferred_that_would_be_known_of_some_loans_only(home, columns, expected):
    row = catalog(home, book=CLEAN | columns)["book.csv"]
    assert stored(home, "originations", row).select(OUTCOME_FIELDS).rows()[:2] == expected


def test_outcomes_that_contradict_each_other_are_rejected(home):
    row = catalog(home, book=CLEAN | {"ever 90": "NYN", "ever 180": "YYN"})["book.csv"]
    assert stored(home, "rejected", row).select("line_number", "reason").rows() == [
        (2, "the outcome columns contradict each other")
    ]
