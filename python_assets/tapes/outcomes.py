"""Outcomes that a tape states in columns."""

import polars as pl

from python_assets.tapes.fields import OUTCOME_FIELDS
from python_assets.tapes.reading import Tape

_LATE_90, _LATE_180, _LOSS, _DEFAULT = map(pl.col, OUTCOME_FIELDS)


def settle_outcomes(tape: Tape) -> None:
    """An outcome that the tape has no column for is not inferred from another.

    Only the defaults would be known to have been 90 days late, and a table of those alone would read 100%.
    """
    given = {name for name in OUTCOME_FIELDS if tape.has(name)}
    for name in sorted(given & tape.positions.keys()):
        is_empty = tape.table.cells.to_series(tape.positions[name]).str.strip_chars().fill_null("") == ""
        if tape.values[name].drop_nulls().all() and is_empty.any():
            tape.values = tape.values.with_columns(pl.when(is_empty).then(False).otherwise(name).alias(name))
            tape.assumed[name] = "no where empty, as no cell says no"
    is_contradictory = (
        (_LATE_180 & ~_LATE_90) | (~_DEFAULT & (_LATE_180 | _LOSS)) | (_DEFAULT & ~_LATE_180 & ~_LOSS)
    ).fill_null(False)
    fault = pl.when(is_contradictory).then(pl.lit("the outcome columns contradict each other"))
    tape.row_faults = tape.row_faults.fill_null(tape.values.select(fault).to_series())
    if "was_180_days_late" in given:
        loss = _LOSS if "ended_in_loss" in given else pl.lit(False)
        if not given & {"ended_in_loss", "is_default"}:
            tape.assumed["is_default"] = "the same as was_180_days_late"
        tape.values = tape.values.with_columns(_DEFAULT.fill_null(_LATE_180 | loss))
    elif "is_default" not in given:
        tape.values = tape.values.with_columns(ended_in_loss=pl.lit(None, pl.Boolean))
    else:
        tape.values = tape.values.with_columns(_DEFAULT.fill_null(_LOSS.replace(False, None)))
