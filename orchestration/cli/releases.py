"""`releases` and `diff`."""

from collections import Counter
from dataclasses import astuple, fields

from rich import box
from rich.console import Console
from rich.table import Table

from orchestration.cli.querying import print_rows
from orchestration.cli.terminal import console, printable
from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.releases.changes import Changes
from python_assets.releases.comparison import Comparison, Move, compare
from python_assets.releases.figures import LABELS
from python_assets.releases.history import history_of
from python_assets.releases.record import Release, read_release, release_numbers

MOST_FILES, MOST_MOVES = 10, 6
ONLY_IN_FULL = ["code_fingerprint", "fingerprint", "settings"]


def print_releases(home: Home, output_format: str) -> None:
    history = history_of([read_release(home, number) for number in release_numbers(home)])
    if not history:
        console(stderr=True).print(printable(f"{home.root} has no release yet. `mortgage-risk build` makes the first."))
    if output_format == "table":
        history = history.drop_columns(ONLY_IN_FULL)
    print_rows(history.column_names, (list(row.values()) for row in history.to_pylist()), output_format)


def print_diff(home: Home, earlier: int | None, later: int | None, show_all: bool, output_format: str) -> None:
    before, after = _chosen(home, earlier, later)
    comparison = compare(home, before, after)
    output = console(stderr=output_format != "table")
    output.print(f"Release {before.number} ({before.published_at}) to {after.number} ({after.published_at})")
    for release in (before, after):
        if release.is_synthetic:
            output.print(f"Release {release.number} is of synthetic loans, not the real market.")
    _print_changes(comparison.changes, before, after, output)
    if output_format == "table":
        _print_moves(comparison, show_all, output)
    else:
        print_rows([field.name for field in fields(Move)], map(astuple, comparison.moves), output_format)


def _chosen(home: Home, earlier: int | None, later: int | None) -> tuple[Release, Release]:
    numbers = release_numbers(home)
    if earlier is None and len(numbers) < 2:
        held = f"only release {numbers[0]}" if numbers else "no release"
        raise UserError(
            f"{home.root}: it has {held}, and a diff needs two. Each build that changes something adds one."
        )
    before = read_release(home, earlier or numbers[-2])
    after = read_release(home, later or numbers[-1])
    if before.number == after.number:
        raise UserError(f"Both ends of the diff are release {after.number}. Name two, like `diff 1 2`.")
    return before, after


def _print_changes(changes: Changes, before: Release, after: Release, output: Console) -> None:
    lines = [f"File {file.kind}: {file.path}" for file in changes.files[:MOST_FILES]]
    if rest := Counter(file.kind for file in changes.files[MOST_FILES:]):
        counts = ", ".join(f"{count:,} {kind}" for kind, count in rest.items())
        lines.append(f"More files: {counts}. releases.inputs lists them all.")
    if not changes.are_files_certain:
        lines.append("One release recorded no fingerprints, so a restated file may be missing here.")
    for verb, release in (("added", after), ("dropped", before)):
        if quarters := sorted(changes.quarters.intersection(release.quarters)):
            listed = ", ".join(quarters) if len(quarters) < 5 else f"{len(quarters)}, {quarters[0]} to {quarters[-1]}"
            lines.append(f"Quarters {verb}: {listed}")
    lines += [f"Setting {name}: {old} to {new}" for name, (old, new) in changes.settings.items()]
    if changes.is_code_changed:
        lines.append(f"Code or libraries: {_code(before)} to {_code(after)}")
    if after.accepted_checks:
        lines.append(f"Published despite: {', '.join(after.accepted_checks)}")
    output.print("\nWhat changed", style="bold")
    for line in lines or ["Nothing."]:
        output.print(printable(f"  {line}"))


def _print_moves(comparison: Comparison, show_all: bool, output: Console) -> None:
    output.print(f"\n{len(comparison.moves):,} of {comparison.figure_count:,} index figures moved.")
    shown = 0
    for measure, label in LABELS.items():
        moves = [move for move in comparison.moves if move.measure == measure]
        if moves:
            output.print(f"\n{label[0].upper()}{label[1:]}: {len(moves):,} moved", style="bold")
            moves = moves if show_all else _most_telling(moves)
            output.print(_as_table(moves))
            shown += len(moves)
    if comparison.moves:
        output.print(
            "\nChanges are in percentage points. Mix is the part from other loans, Rates that from other tables."
        )
    if shown < len(comparison.moves):
        output.print("These are the largest and the newest. --all shows the rest.")
    output.print(f"\nTables that differ: {', '.join(comparison.changed_tables) or 'none'}")


def _most_telling(moves: list[Move]) -> list[Move]:
    moves = [move for move in moves if move.segment == move.purpose == "all"] or moves
    revised = sorted((move for move in moves if move.change is not None), key=lambda move: -abs(move.change or 0))
    come_or_gone = [move for move in moves if move.change is None]
    return sorted([*revised[:MOST_MOVES], *come_or_gone[-MOST_MOVES:]], key=lambda move: move.period)


def _as_table(moves: list[Move]) -> Table:
    table = Table("Period", "Of", box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
    for heading in ("Before", "After", "Change", "Mix", "Rates"):
        table.add_column(heading, justify="right")
    table.add_column("Moved by")
    for move in moves:
        group = " ".join(part for part in (move.segment, move.purpose) if part != "all") or "all"
        levels = ("n/a" if value is None else f"{value:.3%}" for value in (move.before, move.after))
        points = (
            "" if part is None else f"{100 * part:+.3f}" for part in (move.change, move.from_mix, move.from_rates)
        )
        table.add_row(move.period, group, *levels, *points, move.moved_by)
    return table


def _code(release: Release) -> str:
    return f"{release.version} ({(release.code_fingerprint or 'unknown')[:8]})"
