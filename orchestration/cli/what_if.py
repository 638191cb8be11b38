"""`what-if`: the loans that a changed credit box would bar, and each index before and after."""

import math
from collections.abc import Sequence
from datetime import date
from itertools import groupby
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table

from orchestration.cli.querying import print_rows
from orchestration.cli.tape_report import (
    LABELS,
    counted,
    market_warnings,
    print_warnings,
    read_and_score,
    tape_warnings,
)
from orchestration.cli.terminal import console
from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.quarters import parse_quarter_range
from python_assets.scoring.credit_box import FACTORS, Rule, ban, cap, floor
from python_assets.scoring.market import connect, open_market
from python_assets.scoring.what_if import Change, Effect, effect_of
from python_assets.tapes.mapping import Mapping

ASSUMPTION = (
    "This assumes that no borrower adapts: a barred loan is not made, and does not come back with a larger down "
    "payment, a smaller amount or another product."
)


def rules_from(limits: dict[str, float | None], products: Sequence[str]) -> list[Rule]:
    rules = []
    for factor in FACTORS:
        lowest, highest = limits[f"min_{factor}"], limits[f"max_{factor}"]
        # Written so that NaN fails too.
        if not (lowest or 0) <= (highest or math.inf):
            raise UserError(f"--min-{factor} and --max-{factor} leave no value between them. Correct one.")
        rules += [make(factor, limit) for make, limit in ((floor, lowest), (cap, highest)) if limit is not None]
    rules += map(ban, dict.fromkeys(products))
    if not rules:
        raise UserError("what-if needs a rule. Give one like --min-score 660, --max-cltv 90 or --bar interest-only.")
    return rules


def print_what_if(
    home: Home, tape: Path | None, mapping: Mapping, rules: list[Rule], span: str | None, by: str | None, style: str
) -> None:
    messages = console(stderr=True)
    quarters = None if span is None else parse_quarter_range(span, date.today())
    if tape:
        scored, _ = read_and_score(tape, mapping, home, messages)
        models, market, warnings = scored.models, scored.market, tape_warnings(scored)
    else:
        if mapping != Mapping():
            raise UserError("--map and its kin say how to read a tape. Name the tape, or leave them out.")
        models, warnings = connect(), []
        if (market := open_market(home, models)).absence:
            raise UserError(f"{market.absence}. Or name a tape: mortgage-risk what-if TAPE.")
    effect = effect_of(rules, models, is_tape=bool(tape), quarters=quarters, by=by)
    if not effect.changes:
        remedy = "Choose other --quarters" if quarters else "Add loan files with `mortgage-risk build`"
        raise UserError(f"{tape or home.warehouse}: it has no loans{f' of {span}' if span else ''}. {remedy}.")

    results = console() if style == "table" else messages
    subject = (
        "the tape's loans" if tape else f"the warehouse's {'synthetic' if market.is_synthetic else 'loaded'} loans"
    )
    results.print(f"\nOf {subject}{f' of {span}' if span else ''}, these would not be made:", style="bold")
    _print_rules(effect, results)
    if style == "table":
        for group, changes in groupby(effect.changes, key=lambda change: change.group):
            _print_changes(group if by else "", {change.measure: change for change in changes}, results)
    else:
        rows = ((each.group, each.measure, each.before, each.after, each.change) for each in effect.changes)
        print_rows(["group", "measure", "before", "after", "change"], rows, style)
    results.print(f"\n{ASSUMPTION}")
    print_warnings(warnings + market_warnings(market), messages)


def _print_rules(effect: Effect, output: Console) -> None:
    for rule, (barred, unknown) in effect.counts.items():
        kept = f" ({unknown:,} do not report it, and this rule keeps them)" if unknown else ""
        output.print(f"  {rule.words}: {counted(barred, 'loan')}{kept}")


def _print_changes(heading: str, changes: dict[str, Change], output: Console) -> None:
    table = Table(heading, box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
    for name in ("Before", "After", "Change"):
        table.add_column(name, justify="right")
    for measure, label, unit in (("loan_count", "Loans", ""), ("balance", "Balance", "$")):
        before, after = changes[measure].before, changes[measure].after
        if before and after is not None:
            lost = f"{unit}{before - after:,.0f} lost ({1 - after / before:.1%})"
            table.add_row(label, f"{unit}{before:,.0f}", f"{unit}{after:,.0f}", lost)
    for measure, label in LABELS.items():
        for name, shown in ((measure, label), (f"{measure}_by_balance", "  by balance")):
            change = changes.get(name)
            # Only the two indexes themselves are shown by balance too. CSV and JSON have all.
            if change and change.before is not None and (name == measure or not label.startswith(" ")):
                moved = "n/a" if change.change is None else f"{100 * change.change:+.3f} points"
                after_text = "n/a" if change.after is None else f"{change.after:.3%}"
                table.add_row(shown, f"{change.before:.3%}", after_text, moved)
    output.print()
    output.print(table)
