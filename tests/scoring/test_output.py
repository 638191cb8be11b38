import csv
import io
import subprocess
import sys
import zipfile
from datetime import date
from pathlib import Path

import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from tests.scoring.running import invoke, score
from tests.tapes.made_tapes import save

EXAMPLE = Path(__file__).parents[2] / "examples" / "tape.csv"
FORMULAS = ["=1+1", "+cmd|' /c calc'!A0", "-2+3", "@SUM(A1)", " =1+1", "\t=1+1"]
TEXTS = ["-5.5", " padded ", "007", "1.10", "<r><f>1</f></r>", "http://example.org", "2007-03-15"]
TAPE = {"loan_id": [str(540694354400 + n) for n in range(13)], "=FICO": ["730"] * 13, "remark": FORMULAS + TEXTS}


def written(tmp_path, name, tape=TAPE):
    invoke("score", save(tmp_path / "tape", tape), "--output", tmp_path / name, home=tmp_path)
    return tmp_path / name


@pytest.mark.parametrize(("name", "delimiter"), [("scores.csv", ","), ("scores.TSV", "\t")])
def test_in_text_only_what_a_spreadsheet_would_run_is_changed(tmp_path, name, delimiter):
    header, *rows = csv.reader(io.StringIO(written(tmp_path, name).read_text()), delimiter=delimiter)
    assert header[:4] == ["loan_id", "'=FICO", "remark", "hcai_normal"]
    assert [row[2] for row in rows] == [f"'{text}" for text in FORMULAS] + TEXTS


def test_a_note_that_quotes_the_tape_is_no_formula(tmp_path):
    scores, _ = score(save(tmp_path / "tape.csv", {"=FICO": ["730", "=1+1"]}))
    assert scores["note"][1] == 'not scored: =FICO "=1+1" is not a number'


def test_a_workbook_has_text_as_text_and_numbers_as_numbers(tmp_path):
    path = written(tmp_path, "scores.xlsx")
    sheet = zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml")
    assert b"<f>" not in sheet and b"<hyperlink" not in sheet
    header, *rows = CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
    assert rows[0][:4] == ["540694354400", 730, "=1+1", 0.02] and header[1] == "=FICO"
    assert [row[2] for row in rows] == [*FORMULAS, -5.5, *TEXTS[1:-1], date(2007, 3, 15)]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["scores.xlsx", "tape"]


def test_parquet_keeps_its_types(tmp_path):
    own = pd.DataFrame({"fico": [730, 600], "made": pd.to_datetime(["2007-03-15"] * 2), "tags": [["a"], []]})
    pd.testing.assert_frame_equal(pd.read_parquet(written(tmp_path, "s.parquet", own.to_parquet()))[own.columns], own)


def test_the_tapes_own_columns_keep_their_names(tmp_path):
    header = written(tmp_path, "scores.csv", "note,fico,x,x,hcai\na,730,1,2,b\n").read_text().split("\n")[0].split(",")
    assert header[:5] == ["note", "fico", "x", "x", "hcai"] and {"note_2", "hcai_2"} < {*header}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--output", "tape.csv"], "would be overwritten"),
        (["--save-map", "tape.csv"], "would be overwritten"),
        (["--output", "scores.pdf"], "names no format"),
        (["--output", "tape.csv/scores.csv"], "cannot be written"),
        (["--map", "FICO"], "FIELD=COLUMN"),
        (["--assume", "purpose=gift"], 'purpose "gift" is none of'),
    ],
)
def test_wrong_usage_leaves_the_tape_alone(tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    tape = save(tmp_path / "tape.csv", "fico\n730\n")
    assert message in invoke("score", tape, *options, home=tmp_path, status=2).stderr
    assert tape.read_text() == "fico\n730\n"


def test_the_example_scores_without_loading_dagster_or_dbt(tmp_path):
    code = f"""import sys; from orchestration.cli.main import main
main(["score", {str(EXAMPLE)!r}], standalone_mode=False)
print("loaded:", sorted({{"dagster", "dbt", "sklearn", "statsmodels"}} & sys.modules.keys()))"""
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, cwd=tmp_path, check=True)
    assert "24 of 24 rows" in printed.stdout and "loaded: []" in printed.stdout
