"""Origination quarters as Dagster partitions."""

from datetime import date

import dagster as dg

from python_assets.quarters import all_quarters


def origination_quarters() -> dg.StaticPartitionsDefinition:
    return dg.StaticPartitionsDefinition(all_quarters(date.today()))


def range_tags(first: str, last: str) -> dict[str, str]:
    """What makes one run cover these quarters and those between."""
    return {"dagster/asset_partition_range_start": first, "dagster/asset_partition_range_end": last}
