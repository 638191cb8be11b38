"""A seeded run of added, restated and removed files and changed settings, against a fresh build."""

import random
import shutil

import pytest

from python_assets.synthetic.market import write_market
from tests.command import rows, run
from tests.refresh.planted import assert_same_marts, remade

pytestmark = pytest.mark.slow

SEED = 20
NO_LIMITS = "[checks]\nmax_quarter_shrink = 1\nmax_index_jump = 1\n"
ACCEPT = ("--accept", "no_index_jumped")
OF_SINGLE_LOANS = {"intermediate/int_loans_screened", "imputed/values", "estimates/fits", "marts/loans"}


def test_any_sequence_of_refreshes_gives_the_marts_of_a_fresh_build(tmp_path):
    rng = random.Random(SEED)
    first, restated, files, home = (tmp_path / name for name in ("first", "restated", "files", "home"))
    write_market(first, 2500, 1)
    write_market(restated, 2500, 2)
    shutil.copytree(first, files)
    names = sorted(path.name for path in first.glob("*.zip") if (restated / path.name).exists())
    absent = rng.sample([name for name in names if "2006" not in name], 30)
    for name in absent:
        (files / name).unlink()

    def refresh(*options, settings):
        home.mkdir(exist_ok=True)
        (home / "settings.toml").write_text(NO_LIMITS + settings)
        run("build", files, *options, *ACCEPT, home=home)
        return remade(home)

    def shuffle_files():
        present = sorted(path.name for path in files.glob("*.zip"))
        chosen = rng.sample([name for name in present if name in names and "2006" not in name], 12)
        for name in chosen[:6]:
            shutil.copy(restated / name, files)
        for _ in range(10):
            shutil.copy(first / absent.pop(), files)
        for name in chosen[6:]:
            (files / name).unlink()
            absent.insert(rng.randrange(len(absent)), name)

    refresh("--quarters", "2005:2012", settings="")
    shuffle_files()
    refresh("--quarters", "2010:2020", settings="[filters]\nmax_cltv_pct = 95\n")
    shuffle_files()
    shutil.copy(restated / "historical_data_2006.zip", files)
    assert refresh(settings="") >= OF_SINGLE_LOANS

    # From here on each change is narrow, so that no later run makes good what an earlier one wrongly passed over.
    [prices] = (files / "economy").glob("*state.xlsx")
    prices.unlink()
    made = refresh(settings=(settings := "[imputation]\nseed = 5\n"))
    assert ("shocks/losses" in made, "intermediate/int_loans_screened" in made) == (True, False)
    settings += "[stressed_default]\nmin_cell_loans = 2\n[hcai]\nmin_cell_loans = 3\n"
    assert refresh(settings=settings) & OF_SINGLE_LOANS == {"marts/loans"}
    settings += "[refinance]\nsignificance_level = 0.9\n"
    assert not refresh(settings=settings) & OF_SINGLE_LOANS
    assert rows(home, "select min(loan_count) from marts.hcai_tables where method = 'observed'") == [(3,)]

    (tmp_path / "fresh").mkdir()
    shutil.copy(home / "settings.toml", tmp_path / "fresh")
    run("build", files, home=tmp_path / "fresh")
    assert_same_marts(home, tmp_path / "fresh")
