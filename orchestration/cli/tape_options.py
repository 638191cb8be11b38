"""The options that say how a tape is read, which `build`, `score` and `what-if` share."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

_OPTIONS = (
    click.option(
        "--map",
        "columns",
        multiple=True,
        metavar="FIELD=COLUMN",
        help="The tape's column for a field. FIELD= reads none.",
    ),
    click.option("--assume", multiple=True, metavar="FIELD=VALUE", help="A field's value where the tape has none."),
    click.option(
        "--map-file", type=click.Path(path_type=Path), metavar="FILE", help="A mapping saved with --save-map."
    ),
    click.option("--sheet", metavar="NAME", help="The workbook's sheet, if several could be the tape."),
    click.option("--date-order", type=click.Choice(["month-first", "day-first"]), help="How to read 03/04/2007."),
    click.option("--encoding", metavar="NAME", help="The text's encoding, if not Unicode or Windows-1252."),
)


def tape_options(function: Callable[..., None]) -> Callable[..., None]:
    """Passes them on as one `mapping`."""

    @wraps(function)
    def run(
        *arguments: Any, columns: tuple[str, ...], assume: tuple[str, ...], map_file: Path | None, **options: Any
    ) -> None:
        from python_assets.tapes.mapping import mapping_from_options

        reading = {name: options.pop(name) for name in ("sheet", "date_order", "encoding")}
        function(*arguments, mapping=mapping_from_options(columns, assume, map_file, **reading), **options)

    for option in reversed(_OPTIONS):
        option(run)
    return run
