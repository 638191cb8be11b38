"""What is ambiguous is refused with a remedy, and what is out of range is never used."""

from datetime import date

import pytest

from python_assets.errors import UserError
from python_assets.tapes.mapping import Mapping, load_mapping, mapping_from_options
from tests.tapes.made_tapes import CLEAN, read, save


def column(path, name, cells, **mapping):
    return read(path, {"cltv": ["80"] * len(cells)} | {name: cells}, **mapping)


@pytest.mark.parametrize(
    ("name", "cells", "message"),
    [
        ("LTV", ["0.8", "80", "95"], "mixes fractions, like 0.8, and percents, like 80. Write"),
        ("Term", ["30", "360"], "mixes years"),
        ("Fixed Period", ["5", "7"], "months or years"),
        ("Note Date", ["03/04/2007", "05/06/2007"], "March 2007 or April 2007.*--date-order"),
        ("Note Date", ["25/03/2007", "03/25/2007", "03/04/2007"], "--date-order"),
        ("Note Date", ["42007"], "January 2015 or April 2007"),
        ("Purpose", ["1", "2", "31", "32", "1"], r"5 of its 5 values.*\[values.purpose\]"),
        ("Loan Amount", ["250", "300", "125", "90", "410"], "outside 1,000 to.*--map amount="),
    ],
)
def test_an_unclear_column_is_named_with_its_remedy(path, name, cells, message):
    with pytest.raises(UserError, match=f'column "{name}".*{message}'):
        column(path, name, cells)


@pytest.mark.parametrize(
    ("field", "good", "bad", "fault"),
    [
        ("credit_score", "850", "851", "outside 300 to 850"),
        ("credit_score", "300", "299", "outside 300 to 850"),
        ("credit_score", "700", "700.5", "not a whole number"),
        ("ltv", "80", "0.8", "looks like a fraction"),
        ("ltv", "80", "1", "outside 2 to 200"),
        ("ltv", "0.8", "80", "outside 2 to 200, with its column read as fractions"),
        ("ltv", "200", "-80", "outside"),
        ("dti", "1", "inf", "not a number"),
        ("dti", "100", "101", "outside"),
        ("amount", "1000", "(250,000)", "outside"),
        ("term_months", "360", "30", "outside"),
        ("state", "AZ", "Arizonia", "not a state"),
        ("origination_date", "2007-02-28", "2007-02-30", "not a date"),
        ("origination_date", "2007-02-28", "2007", "not a date"),
        ("interest_only", "N", "-1", "none of yes, no"),
        ("rate_type", "ARM", "Step", "none of fixed, adjustable"),
        ("loan_id", "540694354400", "5.40694E+11", "lost digits"),
    ],
)
def test_a_wrong_value_is_a_fault_of_its_row(path, field, good, bad, fault):
    tape = column(path, field, [good] * 30 + [bad])
    assert tape.values[field].is_null().to_list() == [False] * 30 + [True]
    [found] = tape.faults[field].drop_nulls()
    assert found.startswith(f'{field} "{bad}"') and fault in found


def test_dates_are_settled_by_the_option_or_by_all_falling_on_a_first(path):
    for order, month in (("month-first", 3), ("day-first", 4)):
        tape = column(path, "origination_date", ["03/04/2007"], date_order=order)
        assert tape.values["origination_date"][0] == date(2007, month, 1)
    for spelling in ("{}/01/2007", "01/{}/2007"):
        tape = column(path, "origination_date", [spelling.format(month) for month in (2, 3, 4, 5)])
        assert tape.values["origination_date"].dt.month().to_list() == [2, 3, 4, 5]


def test_r_is_an_unspecified_refinance_only_beside_freddie_macs_n(path):
    assert column(path, "purpose", ["R", "N"]).values["purpose"].to_list() == ["unspecified_refi", "rate_term_refi"]


@pytest.mark.parametrize("name", ["Product", "Rate Type"])
def test_a_products_name_gives_its_fixed_period_and_features(path, name):
    cases = {
        "5/1 ARM": ("adjustable", 60, False),
        "2/28": ("adjustable", 24, False),
        "7/6 SOFR ARM IO": ("adjustable", 84, True),
        "3 Year ARM": ("adjustable", 36, False),
        "ARM": ("adjustable", None, False),
        "30 Yr Fixed, 2-1 buydown, non-IO": ("fixed", None, False),
    }
    tape = column(path, name, list(cases))
    assert tape.values.select("rate_type", "initial_fixed_months", "interest_only").rows() == list(cases.values())


def test_a_product_comes_after_the_fields_own_column_and_before_an_assumption(path):
    columns = {"fico": ["700"] * 3, "Rate Type": ["ARM", "", "Fixed"], "ARM Flag": ["", "Y", ""]}
    columns |= {"Product": ["7/1", "X12", "ARM"], "Loan Type": ["FHA", "Conventional", ""]}
    tape = read(path, columns, assume={"segment": "pls"})
    assert tape.values.select("rate_type", "initial_fixed_months", "segment").rows() == [
        ("adjustable", 84, "fha"),
        ("adjustable", None, "pls"),
        ("fixed", None, "pls"),
    ]
    renamed = column(path, "Rate Type", ["B7"], values={"rate_type": {"B7": "7/1 ARM"}})
    assert renamed.values["initial_fixed_months"][0] == 84


def test_a_fixed_period_is_in_the_unit_of_its_header(path):
    years = column(path, "Fixed Period (years)", ["3", "30", ""])
    assert years.values["initial_fixed_months"].to_list() == [36, 360, None]
    assert years.values["rate_type"].to_list() == ["adjustable", "fixed", "fixed"]
    with pytest.raises(UserError, match="months or years"):
        column(path, "Fixed Period", ["5", "30"])


def test_a_features_length_is_a_yes(path):
    assert column(path, "IO Term", ["0", "7", "120"]).values["interest_only"].to_list() == [False, True, True]
    assert column(path, "IO", ["N", "7", "Y"]).values["interest_only"].to_list() == [False, None, True]


def test_the_original_value_is_preferred_to_a_plain_one(path):
    tape = read(path, {"ltv": ["55"], "Original LTV": ["97"], "Orig FICO": ["640"], "credit_score": ["760"]})
    assert tape.values.select("ltv", "credit_score").rows() == [(97, 640)]


def test_a_column_of_unknowns_takes_no_default_but_an_empty_one_does(path):
    assert column(path, "purpose", ["Construction", "Unknown"]).values["purpose"].to_list() == [None, None]
    assert column(path, "purpose", ["", "N/A"]).values["purpose"].to_list() == ["purchase"] * 2


@pytest.mark.parametrize(
    ("name", "cell", "warning"),
    [
        ("Hard_Prepay_Mos", "36", '--map "prepayment_penalty=Hard_Prepay_Mos"'),
        ("Product", "X12", "do not say fixed or adjustable: X12"),
        ("LTV", "97", "CLTV is under the LTV"),
    ],
)
def test_what_may_hide_a_risk_is_warned_of(path, name, cell, warning):
    [found] = column(path, name, [cell]).warnings
    assert warning in found


def test_columns_that_only_sound_right_are_not_read(path):
    names = ["Current LTV", "Front-End DTI", "DEFAULT_FLAG", "Channel"]
    assert read(path, {"cltv": ["80"]} | dict.fromkeys(names, ("1",))).unread_names() == names


def test_two_columns_for_one_field_need_a_map_unless_one_has_its_own_name(path):
    columns = {"FICO": ["700"], "Score": ["650"]}
    with pytest.raises(UserError, match=r'"FICO".*"Score".*--map credit_score='):
        read(path, columns)
    assert read(path, columns, columns={"credit_score": "score"}).values["credit_score"][0] == 650
    assert read(path, columns | {"Credit Score": ["600"]}).values["credit_score"][0] == 600
    with pytest.raises(UserError, match=r'no column "Vantage".*"FICO", "Score"'):
        read(path, columns, columns={"credit_score": "Vantage"})


def test_a_mapping_gives_words_their_meaning_fills_blanks_and_leaves_columns_out(path):
    mapping = {"values": {"purpose": {"31": "rate_term_refi"}}, "assume": {"dti": "40%"}, "columns": {"state": ""}}
    tape = read(path, CLEAN | {"purpose": ["31"] * 3, "dti": ["29", "", "150"]}, **mapping)
    assert tape.values.select("purpose", "dti", "state").rows() == [
        ("rate_term_refi", dti, None) for dti in (29, 40, None)
    ]
    assert tape.assumed["dti"] == "40% where blank"


def test_a_saved_mapping_comes_back_whole(tmp_path):
    mapping = Mapping(
        sheet='The "big" one\\',
        date_order="day-first",
        columns={"credit_score": "Schätzung\n(%)", "msa": ""},
        assume={"balloon": True, "units": "2"},
        values={"purpose": {"a b": "purchase"}},
    )
    assert load_mapping(save(tmp_path / "map.toml", mapping.as_toml())) == mapping
    merged = mapping_from_options(["MSA=Metro"], [], tmp_path / "map.toml", sheet="Other", date_order=None)
    assert (merged.sheet, merged.date_order, len(merged.columns), merged.columns["msa"]) == (
        "Other",
        "day-first",
        2,
        "Metro",
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[columns]\ncredit_scor = 'x'", "Did you mean credit_score"),
        ("[colums]", "colums: no such key"),
        ("encoding = 'rot13'", "no encoding"),
        ("columns = ", "cannot be read as TOML"),
    ],
)
def test_a_wrong_mapping_file(tmp_path, content, message):
    with pytest.raises(UserError, match=f"map.toml.*{message}"):
        load_mapping(save(tmp_path / "map.toml", content))
