"""The models that fold sellers' names and class states, run on made rows."""

import polars as pl
import pytest

from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.scoring.market import connect
from python_assets.settings import load_settings

SETTINGS = """select 0.05 as correlation_min_seller_share, ['NV'] as correlation_non_recourse_states,
    ['NC'] as correlation_recourse_states,
    [{'name_start': 'Wachovia', 'lender': 'Wachovia'}, {'name_start': 'o''neil', 'lender': 'Acme'}]
        as correlation_lenders"""
SELLERS = {
    "BANK OF AMERICA, N.A.": (30, "BANK OF AMERICA"),
    "Countrywide Home Loans, Inc.": (1, "BANK OF AMERICA"),
    "JPMORGAN CHASE BANK, NATIONAL ASSOCIATION": (3, "JPMORGAN CHASE"),
    "J.P. MORGAN MADISON AVENUE SECURITIES TRUST": (2, "JPMORGAN CHASE"),
    "U.S. BANK N.A.": (6, "US BANK"),
    "US BANKRUPTCY LENDERS": (4, "other"),
    "WACHOVIA MORTGAGE, FSB": (9, "WACHOVIA"),
    "Acme, LLC": (3, "ACME"),
    "O'Neil Savings": (3, "ACME"),
    "Other sellers": (20, "other"),
    "OTHER": (10, "other"),
    None: (9, "other"),
}


@pytest.fixture
def models():
    models = connect()
    models.supply("stg_lake__settings", SETTINGS)
    return models


def test_spellings_and_mergers_are_folded_and_small_sellers_pooled(models):
    counts = [count for count, _ in SELLERS.values()]
    models.supply("int_seller_names", pl.DataFrame({"seller_name": list(SELLERS), "loan_count": counts}))
    found = models.database.sql(f"select seller_name, seller from {models.ref('lenders')}").fetchall()
    assert dict(found) == {name: seller for name, (_, seller) in SELLERS.items()}


def test_the_user_overrides_the_recourse_states(models):
    found = dict(models.database.sql(f"select state, non_recourse from {models.ref('int_state_traits')}").fetchall())
    assert [found[state] for state in ("CA", "NV", "NC", "TX")] == ["yes", "yes", "no", "no"]


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ('recourse_states = ["Nevada"]', "postal code"),
        ('recourse_states = ["NV"]\nnon_recourse_states = ["NV"]', "NV is in both"),
        ("last_year = 2010", "before crisis_last_year"),
        ("loss_given_default = 25", "loss_given_default"),
    ],
)
def test_a_wrong_setting_is_named(tmp_path, setting, words):
    (tmp_path / "settings.toml").write_text(f"[correlation]\n{setting}")
    with pytest.raises(UserError, match=words):
        load_settings(Home.at(str(tmp_path)))
