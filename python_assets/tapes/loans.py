"""A tape's loans: its fields, with a stated stand-in for each that it lacks."""

import re
from collections.abc import Collection
from dataclasses import replace

import polars as pl

from python_assets.errors import UnusableFileError
from python_assets.tapes.cells import read_cells
from python_assets.tapes.fields import RISK_FACTORS, SPARED_FIELDS, TAPE_FIELDS
from python_assets.tapes.header import fields_of
from python_assets.tapes.histories import SERIOUS_MONTHS
from python_assets.tapes.mapping import Mapping
from python_assets.tapes.products import PRODUCT_FIELDS, traits_of
from python_assets.tapes.reading import IS_TOTAL, Tape, apply_assumptions, read_fields
from python_assets.tapes.table import Table
from python_assets.tapes.words import FORECLOSURE, REO

FROM_BALANCE = "the current balance"
# A field, the one that it can be had from, how, and in words.
DERIVED = (
    (
        "origination_date",
        "first_payment_date",
        pl.col("first_payment_date").dt.offset_by("-2mo"),
        "two months before the first payment",
    ),
    ("amount", "current_balance", pl.col("current_balance").replace(0, None), FROM_BALANCE),
    ("cltv", "ltv", pl.col("ltv"), "the LTV"),
    (
        "rate_type",
        "initial_fixed_months",
        pl.when(pl.col("initial_fixed_months") < pl.col("term_months").fill_null(360))
        .then(pl.lit("adjustable"))
        .otherwise(pl.lit("fixed")),
        "adjustable where there is an initial fixed period",
    ),
)
# A column of this name speaks for all three.
AMORTIZATION_FLAGS = ("interest_only", "negative_amortization", "balloon")


def read_loans(path: str, table: Table, mapping: Mapping, needed: Collection[str]) -> Tape:
    if fields_of(table.names, mapping) is not TAPE_FIELDS:
        cause = "it is a monthly history or another table, with no risk factors"
        raise UnusableFileError(path, cause, "Name the tape of its loans")
    tape = read_fields(path, table, TAPE_FIELDS, mapping, needed)
    flagged = pl.col("adjustable").replace_strict({True: "adjustable", False: "fixed"}, default=None)
    tape.values = tape.values.with_columns(pl.col("rate_type").fill_null(flagged))
    _take_products_traits(tape, mapping)
    apply_assumptions(path, tape, TAPE_FIELDS, mapping)
    for name, other, value, words in DERIVED:
        if not tape.has(name) and tape.has(other):
            tape.values = tape.values.with_columns(value.alias(name))
            tape.assumed[name] = words
    _settle_standing(tape)
    _mark_other_rows(tape)
    absent = [name for name in TAPE_FIELDS if not tape.has(name)]
    for field in map(TAPE_FIELDS.__getitem__, absent):
        if field.default is not None and (field.name not in AMORTIZATION_FLAGS or "amortization" in absent):
            tape.values = tape.values.with_columns(pl.lit(field.default, field.dtype).alias(field.name))
            tape.assumed[field.name] = _shown(field.default)
    tape.absent = absent
    _warn_of_likely_columns(tape, mapping)
    return tape


def _settle_standing(tape: Tape) -> None:
    """Today's status in months. A property that the lender has taken leaves the household no debt."""
    status = tape.values.select(pl.coalesce("current_months_delinquent", "current_days_delinquent")).to_series()
    if status.count() and status.has_nulls() and not (status == 0).any():
        status = status.fill_null(0)
        tape.assumed["current_months_delinquent"] = "current where blank, as no cell says current"
    tape.values = tape.values.with_columns(
        current_months_delinquent=status.replace({FORECLOSURE: SERIOUS_MONTHS, REO: None}),
        current_balance=pl.when(status == REO).then(0.0).otherwise("current_balance"),
    )
    if tape.has("as_of_date"):
        warn_of_unknown_value(tape)


def warn_of_unknown_value(tape: Tape) -> None:
    if tape.has("appraised_value"):
        return
    if tape.assumed.get("amount") == FROM_BALANCE:
        tape.warnings.append("with no original amount or appraised value, the updated CLTV ignores repaid principal")
    if tape.has("junior_balance") and not tape.has("ltv"):
        tape.warnings.append("with no LTV or appraised value, the updated CLTV counts an original junior lien twice")


def _mark_other_rows(tape: Tape) -> None:
    """A row of units under the header, and a total that has no label."""
    amount, faults = pl.col("amount"), tape.faults_in(tape.faults.keys() - SPARED_FIELDS)
    is_last = pl.int_range(pl.len()) == pl.len() - 1
    # Without ids, the last of a few round amounts may well be the sum of the others.
    has_enough = pl.len() > (2 if tape.has("loan_id") else 10)
    is_sum = is_last & pl.col("loan_id").is_null() & has_enough & ((2 * amount - amount.sum()).abs() < 1)
    fault = (
        pl.when(pl.all_horizontal(pl.col(RISK_FACTORS).is_null()) & faults.is_not_null())
        .then(faults)
        .when(is_sum)
        .then(pl.lit(IS_TOTAL))
    )
    tape.row_faults = tape.row_faults.fill_null(tape.values.select(fault).to_series())


def _take_products_traits(tape: Tape, mapping: Mapping) -> None:
    """What the names of the product and of the rate type tell, wherever the field's own column is blank."""
    names = [tape.values["product"].alias("names")]
    if "rate_type" in tape.positions:
        cells = tape.table.cells.to_series(tape.positions["rate_type"])
        names.append(read_cells("", cells, replace(TAPE_FIELDS["rate_type"], kind="text"), mapping).values)
    assumed = pl.lit(str(mapping.assume.get("rate_type", "")))
    texts = pl.select(pl.concat_str([pl.coalesce(*names[1:], assumed), names[0]], separator=", ", ignore_nulls=True))
    traits = {text: traits_of(text) for text in texts.to_series().unique().sort()}
    for name in PRODUCT_FIELDS:
        if told := {text: found[name] for text, found in traits.items() if name in found}:
            own = TAPE_FIELDS[name]
            values = texts.to_series().replace_strict(told, default=None, return_dtype=own.dtype)
            if not tape.has(name) and name not in mapping.assume and own.default is not None and values.has_nulls():
                values = values.fill_null(own.default)
                tape.assumed[name] = f"{_shown(own.default)}, unless the product's name says otherwise"
            tape.values = tape.values.with_columns(pl.col(name).fill_null(values))
    if tape.has("product") and "rate_type" not in tape.positions and not tape.has("adjustable"):
        silent = [text.strip(", ") for text, found in traits.items() if text and "rate_type" not in found]
        if silent:
            tape.warnings.append(f"these products do not say fixed or adjustable: {'; '.join(silent[:8])[:300]}")


def _shown(default: object) -> str:
    return "no" if default is False else str(default)


def _warn_of_likely_columns(tape: Tape, mapping: Mapping) -> None:
    for name in tape.absent:
        hint = TAPE_FIELDS[name].hint
        likely = [
            column for column in tape.unread_names() if hint and re.search(hint, re.sub(r"[\W_]", " ", column.lower()))
        ]
        if likely and name not in mapping.columns:
            tape.warnings.append(
                f'the column "{likely[0]}" is not read. If it is {name}, give --map "{name}={likely[0]}"'
            )
    if count := (tape.values["cltv"] < tape.values["ltv"] - 1).sum():
        tape.warnings.append(
            f"the CLTV is under the LTV in {count:,} of the rows, and is used all the same. If it is the current LTV, "
            "and not the combined one, give --map cltv="
        )
