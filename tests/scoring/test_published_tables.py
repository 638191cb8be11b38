"""`score` with no warehouse, against Li and Goodman (2014), Tables A.1 and A.2."""

import re

import pandas as pd
import pytest

from tests.scoring.running import invoke, score
from tests.tapes.made_tapes import save
from tests.warehouse.hcai_by_hand import LOOKUP

# Values at both ends of each bucket. CLTV is closed above, DTI below.
SCORES = {"<=580": (300, 580), "581-620": (581, 620), "621-660": (621, 660), "661-700": (661, 700)}
SCORES |= {"701-740": (701, 740), ">740": (741, 850), "average": ("", 9999)}
CLTVS = {"<=68": (2, 68), "68-78": (68.01, 78), "78-82": (78.01, 82), "82-90": (82.01, 90), "90-95": (90.01, 95)}
CLTVS |= {">95": (95.01, 200), "average": ("", 999)}
DTIS = {"<30": (1, 29.99), "30-40": (30, 39.99), "40-50": (40, 49.99), ">=50": (50, 100), "average": ("", 999)}
DTIS |= {"low_or_no_doc": (25, "")}
PLAIN = {"credit_score": 730, "cltv": 80, "dti": 35}


def scored(tmp_path, loans):
    tape = pd.DataFrame([PLAIN | loan for loan in loans], dtype=object).rename_axis("loan_id")
    return score(save(tmp_path / "tape.csv", tape.to_csv()))


@pytest.mark.parametrize("end", [0, 1], ids=["lower edges", "upper edges"])
def test_all_1176_values_come_back_at_each_edge(tmp_path, end):
    cells = LOOKUP.unstack("scenario")
    assert cells.size == 1176
    loans = [
        {"credit_score": SCORES[credit_score][end], "cltv": CLTVS[cltv][end], "dti": DTIS[dti][end]}
        | {"documentation": "low" if dti == "low_or_no_doc" else "full", "interest_only": product == "risky"}
        for product, dti, cltv, credit_score in cells.index
    ]
    scores, _ = scored(tmp_path, loans)
    weighted = 0.9 * cells["normal"] + 0.1 * cells["stressed"]
    assert scores["hcai_normal"].tolist() == cells["normal"].tolist()
    assert scores["hcai_stressed"].tolist() == cells["stressed"].tolist()
    assert scores["hcai"].tolist() == pytest.approx(weighted.tolist())
    assert scores["hcai_borrower_risk"].tolist() == pytest.approx(weighted["non_risky"].tolist() * 2)


def test_the_seed_holds_the_papers_values():
    typed_from_the_paper = {
        ("stressed", "non_risky", "average", "average", "average"): 15,
        ("stressed", "non_risky", "40-50", "82-90", "621-660"): 23,
        ("stressed", "risky", "low_or_no_doc", ">95", "<=580"): 79,
        ("stressed", "risky", "<30", "68-78", "701-740"): 12,
        ("normal", "non_risky", ">=50", ">95", "581-620"): 20,
        ("normal", "risky", "30-40", "90-95", ">740"): 8,
    }
    assert {cell: round(100 * LOOKUP[cell]) for cell in typed_from_the_paper} == typed_from_the_paper


def test_an_edge_written_as_a_fraction_stays_in_its_bucket(tmp_path):
    edges = [(68, 30), (78, 40), (82, 50), (90, 29), (95, 57)]
    whole, _ = scored(tmp_path, [{"cltv": cltv, "dti": dti} for cltv, dti in edges])
    fractions, _ = scored(tmp_path, [{"cltv": cltv / 100, "dti": dti / 100} for cltv, dti in edges])
    assert fractions["hcai"].tolist() == whole["hcai"].tolist()


def test_what_makes_a_product_risky(tmp_path):
    arm = {"rate_type": "ARM"}
    cases = [({}, False), (arm | {"initial_fixed_months": 60}, False), (arm | {"initial_fixed_months": 59}, True)]
    cases += [
        ({flag: "Y"}, True) for flag in ("interest_only", "balloon", "negative_amortization", "prepayment_penalty")
    ]
    cases += [({"term_months": 480}, False), (arm, True)]
    scores, _ = scored(tmp_path, [{"rate_type": "fixed"} | loan for loan, _ in cases])
    # 701-740, 78-82 and 30-40: 1% and 9%, or as a risky product 4% and 28%.
    assert scores["hcai"].tolist() == [0.064 if is_risky else 0.018 for _, is_risky in cases]
    assert scores["note"].str.contains("no fixed period").tolist() == [False] * 8 + [True]


def test_loans_outside_the_population_are_scored_marked_and_kept_out_of_the_summary(tmp_path):
    inside = {"purpose": "P", "occupancy": "P", "property_type": "SF", "units": 1, "lien": 1, "amount": 100_000}
    others = [{"purpose": "refi"}, {"occupancy": "S"}, {"property_type": "MH"}, {"property_type": "co-op"}]
    others += [{"units": 2}, {"lien": 2}, {"purpose": ""}]
    loans = [inside, inside | {"property_type": "Townhouse", "credit_score": 600, "amount": 300_000}]
    scores, messages = scored(tmp_path, loans + [inside | other for other in others])
    assert scores["is_in_hcai_population"].tolist() == [True] * 2 + [False] * 7
    assert scores["note"].str.contains("outside the HCAI's population").tolist() == [False] * 2 + [True] * 7
    assert scores["hcai"].tolist() == [0.018, 0.075] + [0.018] * 7
    assert re.search(r"HCAI +2 +4\.650% +6\.075%", messages)


def test_a_lacking_field_is_said_once_and_a_blank_cell_on_its_row(tmp_path):
    scores, messages = score(save(tmp_path / "tape.csv", "id,FICO,LTV\n1,730,80\n2,,80\n3,1200,80\n"))
    assert scores["note"].tolist() == [
        "",
        "no credit score: the HCAI takes the average",
        'not scored: FICO "1200" is outside 300 to 850',
    ]
    assert scores["hcai"].fillna(-1).tolist() == [0.024, 0.031, -1]
    assert scores["stressed_default_rate"].isna().all() and "There is no warehouse" in messages
    assert re.findall(r"(dti|cltv|purpose) += (.*)", messages) == [
        ("cltv", "the LTV"),
        ("purpose", "purchase"),
        ("dti", "the tables' average for the HCAI"),
    ]
    assert "Not scored: 1 row. The first is line 4" in messages
    assert [path.name for path in tmp_path.iterdir()] == ["tape.csv"]


def test_an_unclear_column_that_no_figure_needs_is_a_warning(tmp_path):
    scores, messages = score(save(tmp_path / "tape.csv", "FICO,Note Date\n730,03/04/2007\n"))
    assert scores["hcai"].notna().all() and "--date-order" in messages


def test_a_saved_mapping_reads_the_next_tape(tmp_path):
    first, _ = score(
        save(tmp_path / "a.csv", "Bureau,OLTV\n730,80\n"), "--map", "credit_score=Bureau", "--save-map", tmp_path / "m"
    )
    second, messages = score(save(tmp_path / "b.csv", "OLTV,Bureau\n80,730\n"), "--map-file", tmp_path / "m")
    assert first["hcai"].tolist() == second["hcai"].tolist() == [0.024]
    assert re.search("credit_score +<- Bureau", messages)


def test_freddie_macs_2020q1_loans(real_data, tmp_path):
    scores, _ = score(real_data / "freddie-2020q1" / "sampler.csv", home=tmp_path)
    inside = scores[scores["is_in_hcai_population"]]
    assert len(inside) == 3568
    assert inside[["hcai_normal", "hcai_stressed", "hcai"]].mean().round(5).tolist() == [0.01406, 0.07295, 0.01995]


def test_an_analysts_tape_needs_no_map(real_data, tmp_path):
    tape = real_data / "tapes" / "fannie_2007q4_sample.csv"
    invoke("score", tape, "--output", tmp_path / "scores.csv", home=tmp_path)
    own, scores = (pd.read_csv(path, dtype=str) for path in (tape, tmp_path / "scores.csv"))
    pd.testing.assert_frame_equal(scores[own.columns], own)
    assert scores["hcai"].notna().sum() == 50_000
    is_inside = (own["PURPOSE"] == "P") & (own["OCC_STAT"] == "P")
    assert (scores["is_in_hcai_population"] == "true").equals(is_inside)
    assert scores["note"].str.contains("another row has this id").sum() == 14
