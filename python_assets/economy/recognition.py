"""Tells from a table's first rows which macro format it has."""

import re
from functools import partial

from python_assets.economy.cells import is_number
from python_assets.economy.county_formats import delineation_format, loan_limit_format
from python_assets.economy.formats import Cells, DamagedError, Format, text_of
from python_assets.economy.house_price_formats import annual_format, quarterly_format, quarterly_zip3_format
from python_assets.economy.series_formats import bls_format, fred_format, pmms_format
from python_assets.economy.state_formats import state_table_format
from python_assets.economy.stock_format import stock_format

_FINDERS = (
    annual_format,
    quarterly_zip3_format,
    delineation_format,
    loan_limit_format,
    bls_format,
    pmms_format,
    stock_format,
    fred_format,
)
_TITLES = re.compile(
    r"HPI\W* for (nation|states|CBSAs|counties|Three-Digit ZIP Codes) \(All-Transactions Index\)"
    r"|List 1\. CORE BASED STATISTICAL AREAS|States and selected areas: Employment status"
    r"|Conforming Loan Limits for Mortgages Acquired"
)


def format_of(top: list[Cells], name: str = "") -> Format | None:
    """`name` is the file's, and in a workbook the sheet's too."""
    # The last has no header, and would take a table of states' quarters for house prices.
    finders = (*_FINDERS, partial(state_table_format, name=name), quarterly_format)
    if found := next(filter(None, (find(top) for find in finders)), None):
        return found
    # Notes about the files can quote a title, but have no rows of numbers.
    is_table = sum(sum(map(is_number, cells)) >= 2 for cells in top) * 2 > len(top)
    if is_table and (title := _TITLES.search(text_of(top[:3]))):
        raise DamagedError(f"it is titled {title[0]!r}, but lacks that file's header")
    return None
