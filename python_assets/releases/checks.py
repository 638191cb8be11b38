"""What stands between a build and its publication: a comparison with the last release."""

from collections.abc import Iterator, Mapping

from duckdb import DuckDBPyConnection

from python_assets.quarters import quarter_before
from python_assets.releases.check_names import NO_INDEX_JUMPED, NO_QUARTER_SHRANK
from python_assets.releases.figures import LABELS, Figure, Key, read_figures
from python_assets.settings import CheckSettings

# By check, a line for each thing that fails it.
Findings = dict[str, list[str]]
COUNTS = {"loan_count": "loans", "history_count": "histories"}
# So that a change of exactly the limit passes.
ROUNDING = 1e-12


def check_against(database: DuckDBPyConnection, last: str, build: str, limits: CheckSettings) -> Findings:
    """Both are attached databases with the schema `marts`."""
    query = "select is_synthetic, (min_ltv_pct, max_cltv_pct) from {}.marts.build_info"
    [(was_synthetic, old_filters)], [(is_synthetic, filters)] = (
        database.sql(query.format(alias)).fetchall() for alias in (last, build)
    )
    if was_synthetic != is_synthetic:
        # The demo's figures say nothing of real loans. But they come back if the real files go missing.
        lines = ["the real loans are gone, and the demo's synthetic ones would take their place"] * is_synthetic
        return {NO_QUARTER_SHRANK: lines, NO_INDEX_JUMPED: []}
    counted = COUNTS | ({"passed_count": "loans that pass the filters"} if filters == old_filters else {})
    before, after = (_counts(database, alias, counted) for alias in (last, build))
    return {
        NO_QUARTER_SHRANK: list(shrunk_quarters(before, after, limits)),
        NO_INDEX_JUMPED: list(index_jumps(read_figures(database, last), read_figures(database, build), limits)),
    }


def shrunk_quarters(
    before: Mapping[tuple[str, str], int], after: Mapping[tuple[str, str], int], limits: CheckSettings
) -> Iterator[str]:
    """The counts are by quarter and by what is counted."""
    for (quarter, things), count in sorted(before.items()):
        now = after.get((quarter, things), 0)
        if count and (count - now) / count > limits.max_quarter_shrink + ROUNDING:
            yield (
                f"{quarter} had {count:,} {things} and now has {now:,}; "
                f"it may lose {100 * limits.max_quarter_shrink:g}% (checks.max_quarter_shrink)"
            )


def index_jumps(before: Mapping[Key, Figure], after: Mapping[Key, Figure], limits: CheckSettings) -> Iterator[str]:
    limit = f"the limit is {100 * limits.max_index_jump:g} points (checks.max_index_jump)"
    for measure, label in LABELS.items():
        old, new = _quarterly(before, measure), _quarterly(after, measure)
        for quarter, (value, _) in old.items():
            if quarter not in new:
                yield f"the {label} of {quarter} was {value:.2%} and is now unknown"
            elif abs(new[quarter][0] - value) > limits.max_index_jump + ROUNDING:
                yield f"the {label} of {quarter} was {value:.2%} and is now {new[quarter][0]:.2%}; {limit}"
        for quarter, (value, loan_count) in new.items():
            previous, previous_count = new.get(quarter_before(quarter), (value, 0))
            # A small quarter steps that far by chance.
            is_judged = old and quarter > max(old) and min(loan_count, previous_count) >= limits.min_loans_for_step
            if is_judged and abs(value - previous) > limits.max_index_jump + ROUNDING:
                yield f"the {label} of {quarter} is {value:.2%}, after {previous:.2%} a quarter before; {limit}"


def _quarterly(figures: Mapping[Key, Figure], measure: str) -> dict[str, tuple[float, int]]:
    return {
        key.period: (figure.value, figure.loan_count)
        for key, figure in sorted(figures.items())
        if key.measure == measure and key.is_total and "Q" in key.period and figure.value is not None
    }


def _counts(database: DuckDBPyConnection, alias: str, counted: Mapping[str, str]) -> dict[tuple[str, str], int]:
    rows = database.execute(f"from {alias}.marts.origination_quarters").to_arrow_table().to_pylist()
    return {(row["origination_quarter"], counted[name]): row[name] for row in rows for name in counted if name in row}
