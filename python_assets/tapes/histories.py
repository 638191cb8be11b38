"""A tape's monthly history."""

import re

import polars as pl

from python_assets.errors import UnusableFileError
from python_assets.tapes.fields import HISTORY_FIELDS, HISTORY_SCHEMA, LEVERAGE_FIELDS
from python_assets.tapes.mapping import Mapping
from python_assets.tapes.reading import Tape, apply_assumptions, read_fields
from python_assets.tapes.table import Table
from python_assets.tapes.words import FORECLOSURE, REO

# Li and Goodman (2014) count every stage of foreclosure as at least 90 days late.
SERIOUS_MONTHS = 3

_STATUS = pl.col("months_delinquent")
_MONTH = pl.col("report_month").dt.year().cast(pl.Int32) * 12 + pl.col("report_month").dt.month()


def read_history(path: str, table: Table, mapping: Mapping) -> Tape:
    tape = read_fields(
        path, table, HISTORY_FIELDS, mapping, needed=HISTORY_FIELDS.keys() - {"balance", *LEVERAGE_FIELDS}
    )
    apply_assumptions(path, tape, HISTORY_FIELDS, mapping)
    _refuse_other_units(path, tape, mapping)
    statuses = tape.values.select(pl.coalesce("months_delinquent", "days_delinquent")).to_series()
    if statuses.count() and statuses.has_nulls() and not (statuses == 0).any():
        statuses = statuses.fill_null(0)
        tape.assumed["status"] = "current where blank, as no cell says current"
    tape.values = tape.values.with_columns(months_delinquent=statuses, is_reo=(statuses == REO).fill_null(False))
    tape.values = tape.values.with_columns(months_delinquent=_in_order(_months_behind()).cast(pl.Int16))
    if "ending" not in tape.positions:
        tape.values = tape.values.with_columns(ending=_last_standing())
        tape.assumed["ending"] = "repaid in full, where a history stops early and under 90 days late"
    tape.values = tape.values.select(HISTORY_SCHEMA.names())
    return tape


def _in_order(value: pl.Expr) -> pl.Expr:
    return value.over("loan_id", order_by="report_month")


def _months_behind() -> pl.Expr:
    """A loan in foreclosure falls one more month behind each month, from its last known status."""
    is_foreclosure = _STATUS == FORECLOSURE
    starts = is_foreclosure & ~is_foreclosure.shift().fill_null(False)
    at_start = pl.max_horizontal(_STATUS.shift() + 1, SERIOUS_MONTHS)
    since = pl.when(starts).then(at_start - _MONTH).forward_fill() + _MONTH
    return pl.when(is_foreclosure).then(since).when(_STATUS != REO).then(_STATUS)


def _last_standing() -> pl.Expr:
    """Only the loan's other files can tell whether its last row here is its last of all. loan_outcomes does that."""
    is_last = pl.col("report_month") == pl.col("report_month").max().over("loan_id")
    return pl.when(is_last).then(
        pl.when(pl.col("is_reo") | (_STATUS >= SERIOUS_MONTHS))
        .then(pl.lit("last_seen_late"))
        .when(pl.col("balance") == 0)
        .then(pl.lit("prepaid_or_matured"))
        .otherwise(pl.lit("last_seen_paying"))
    )


def _refuse_other_units(path: str, tape: Tape, mapping: Mapping) -> None:
    """A "status" may be in days, or in the codes 3, 6 and 9 for 30, 60 and 90 days. Months rise one at a time."""
    if "months_delinquent" not in tape.positions or "months_delinquent" in mapping.columns:
        return
    name = tape.table.names[tape.positions["months_delinquent"]].strip()
    late = tape.values["months_delinquent"].filter(tape.values["months_delinquent"] > 0)
    rises = tape.values.select(rise=_in_order(pl.when(_STATUS >= 0).then(_STATUS).diff() / _MONTH.diff()))["rise"]
    is_odd = not (late == 1).any() or 2 * (rises > 1).sum() > (rises > 0).sum()
    says_months = re.search("month|payment", name.lower())
    if late.len() and ((late % 30 == 0).all() if says_months else is_odd):
        raise UnusableFileError(
            path,
            f'column "{name}" (months_delinquent): its values, like {late[0]}, do not look like months',
            f'If they are days, give --map "days_delinquent={name}". If they are codes, say what they mean under '
            f'[values.months_delinquent] in a --map-file. If they are months, give --map "months_delinquent={name}"',
        )
