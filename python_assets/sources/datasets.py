"""Which of an agency's datasets a file belongs to. They share layouts, so its loans tell, or its name."""

import re
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import polars as pl

from python_assets.sources.layout import Layout

SYNTHETIC_SELLER_PREFIX = "SYNTHETIC"
# The Standard dataset has none. A file with a few is someone's mix, whose other loans are Standard.
MIN_NON_STANDARD_SHARE = 0.25
MIN_HARP_SHARE = 0.9
# No field marks Fannie Mae's HARP loans, and a few Primary loans can look like them.
MIN_FANNIE_HARP_LOANS = 20
SAMPLE_LOANS_PER_QUARTER = 12_500
HARP_START = date(2009, 3, 1)


@dataclass(frozen=True)
class Traits:
    dataset: str | None = None
    is_synthetic: bool = False
    last_month: str | None = None


def traits_of(layout: Layout, originations: Path, months: Path) -> Traits:
    last_month = None
    if months.exists():
        last_month = str(pl.scan_parquet(months, glob=False).select(pl.max("report_month")).collect().item())
    if not originations.exists():
        return Traits(last_month=last_month)
    loans = pl.scan_parquet(originations, glob=False)
    is_synthetic = _share(loans, pl.col("seller_name").str.starts_with(SYNTHETIC_SELLER_PREFIX)) > 0.5
    dataset = _freddie_dataset(loans) if layout.source == "freddie" else _fannie_dataset(loans, layout)
    return Traits(dataset, is_synthetic, last_month)


def dataset_by_name(source: str, file_name: str, by_content: str | None) -> str | None:
    """An agency's own file name settles what a file's loans leave open."""
    if by_content not in ("standard", "primary"):
        return by_content
    names = {
        "freddie": {"non_standard": r"historical_data_excl|excl_|non_std", "sample": r"^sample_orig", "harp": "^harp"},
        "fannie": {"harp": r"^harplppub|^acquisition_harp"},
    }
    return next((dataset for dataset, name in names[source].items() if re.search(name, file_name.lower())), by_content)


def _freddie_dataset(loans: pl.LazyFrame) -> str:
    if _share(loans, pl.col("pre_harp_loan_id").is_not_null()) >= MIN_HARP_SHARE:
        return "harp"
    if _share(loans, (pl.col("rate_type_code") == "ARM") | pl.col("is_interest_only")) >= MIN_NON_STANDARD_SHARE:
        return "non_standard"
    per_quarter = loans.group_by(pl.col("loan_id").str.extract(r"(\d\dQ\d)")).len().collect()["len"]
    sampled = per_quarter.filter(per_quarter.is_between(0.99 * SAMPLE_LOANS_PER_QUARTER, SAMPLE_LOANS_PER_QUARTER))
    # A few real ids name another quarter than their file's.
    return "sample" if sum(sampled) >= 0.99 * sum(per_quarter) else "standard"


def _fannie_dataset(loans: pl.LazyFrame, layout: Layout) -> str:
    if layout.is_exclusions:
        return "exclusions"
    looks_like_harp = (
        pl.col("dti_pct").is_null()
        & (pl.col("purpose_code") != "P")
        & (pl.col("ltv_pct") > 80)
        & (pl.col("origination_month") >= HARP_START)
    )
    is_telling = loans.select(pl.len()).collect().item() >= MIN_FANNIE_HARP_LOANS
    return "harp" if is_telling and _share(loans, looks_like_harp) >= MIN_HARP_SHARE else "primary"


def _share(loans: pl.LazyFrame, condition: pl.Expr) -> float:
    return float(loans.select(condition.fill_null(False).mean()).collect().item())
