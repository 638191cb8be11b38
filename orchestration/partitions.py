"""Origination quarters as Dagster partitions."""

from datetime import date

import dagster as dg

from python_assets.quarters import all_quarters


def origination_quarters() -> dg.StaticPartitionsDefinition:
    return dg.StaticPartitionsDefinition(all_quarters(date.today()))
