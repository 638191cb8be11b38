"""The project's readers take the synthetic files as they would the agencies'."""

import polars as pl
import pytest

from python_assets.home import Home
from python_assets.progress import Progress
from python_assets.sources.catalog import update_lake
from python_assets.sources.registry import save_paths
from python_assets.synthetic.market import write_market


def load(folder, paths):
    home = Home.at(folder).create()
    save_paths(home, paths)
    files = update_lake(home, 0.01, Progress()).filter(pl.col("file_name") != "README-SYNTHETIC.txt")
    assert set(files["status"]) == {"loaded"}
    assert files["rows_rejected"].sum() == 0
    assert files["is_synthetic"].all()
    return home, files


def lake_table(home, table):
    return pl.read_parquet(home.lake / "*" / table / "*.parquet")


def test_the_2007_archives_load_as_their_datasets(tmp_path, written_market):
    home, files = load(tmp_path, list(written_market.folder.glob("*2007*.zip")))
    kinds = files.select(pl.col("file_name").str.replace(r"2007Q\d", "*"), "source", "dataset")
    assert set(kinds.rows()) == {
        ("orig_*.txt", "freddie", "standard"),
        ("perf_*.txt", "freddie", None),
        ("*.csv", "fannie", "primary"),
        ("exclusions_*.csv", "fannie", "exclusions"),
    }
    true = written_market.truth.join(lake_table(home, "originations"), on="loan_id", how="semi")
    months = lake_table(home, "months")
    assert months.height == true["months_observed"].sum()
    lost = months.filter(pl.col("ending_code").is_in(["02", "03", "09", "15"]), pl.col("net_sale_proceeds") > 0)
    assert set(lost["loan_id"]) == set(true.filter("ended_in_loss")["loan_id"]) != set()


def test_a_market_can_be_written_in_years_to_come(tmp_path):
    truth = write_market(tmp_path, 10, 3, "2058Q4")
    assert (truth.height, truth["origination_quarter"].max() > "2030") == (10, True)


@pytest.mark.parametrize("loans", [1, 2, 10])
def test_the_smallest_markets_load_whole(tmp_path, loans):
    truth = write_market(tmp_path / "market", loans, 3, "2026Q3")
    home, _ = load(tmp_path / "home", [tmp_path / "market"])
    assert sorted(lake_table(home, "originations")["loan_id"]) == sorted(truth["loan_id"])
    assert lake_table(home, "months").height == truth["months_observed"].sum()
