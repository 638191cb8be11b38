from dataclasses import dataclass
from pathlib import Path

import polars as pl
import pytest

from python_assets.synthetic.market import write_market


@dataclass(frozen=True)
class WrittenMarket:
    folder: Path
    truth: pl.DataFrame


@pytest.fixture(scope="session")
def written_market(tmp_path_factory):
    """3,000 loans to 2026Q3, for tests that only read."""
    folder = tmp_path_factory.mktemp("synthetic-market")
    return WrittenMarket(folder, write_market(folder, 3_000, seed=7, last_quarter="2026Q3"))
