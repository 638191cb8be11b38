"""The two small tables that shape the market. Each file's header says what is published and what is assumed."""

from functools import cache
from importlib.resources import files

import numpy as np
import polars as pl

from python_assets.synthetic.arrays import Integers

DATA = files("python_assets.synthetic") / "data"
CODE_COLUMNS = ("first_msa", "first_zip3", "second_msa", "second_zip3", "rural_zip3")


@cache
def places() -> pl.DataFrame:
    """The 50 states and DC, then the territories, which have no `cycle` of their own."""
    codes = dict.fromkeys(CODE_COLUMNS, pl.String)
    return pl.read_csv((DATA / "states.csv").read_bytes(), comment_prefix="#", schema_overrides=codes)


@cache
def vintages() -> pl.DataFrame:
    """One row per origination year.

    Fannie Mae's volumes to 2022 are from its Single-Family Loan Performance statistical summary of October 2023.
    Freddie Mac's volumes and the mean score, LTV and DTI to 2017 are from Ventura and Varotto (2023), "Correlation
    and Residential Mortgage Defaults", Table 1. The rest is assumed.
    """
    return pl.read_csv((DATA / "vintages.csv").read_bytes(), comment_prefix="#")


def vintages_of(months: Integers) -> pl.DataFrame:
    """One row of the vintage table for each month."""
    return vintages()[np.minimum(months // 12, vintages().height - 1)]
