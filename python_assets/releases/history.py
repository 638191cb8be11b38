"""The warehouse's schema `releases`. It is apart from the marts, which are the same however a home came by them."""

import json
from collections.abc import Mapping, Sequence

import duckdb
import pyarrow as pa

from python_assets.publishing.warehouse import SYNTHETIC_NOTICE, sql_literal
from python_assets.releases.record import Release

_TEXT, _WHOLE = pa.string(), pa.int64()
_RELEASE = {"release": (_WHOLE, "The release's number.")}
HISTORY = _RELEASE | {
    "published_at": (_TEXT, "When it was published, in UTC."),
    "is_synthetic": (pa.bool_(), "Whether its loans are synthetic."),
    "version": (_TEXT, "The version of mortgage-risk."),
    "code_fingerprint": (_TEXT, "A hash of the code and its libraries' versions. NULL if it was not recorded."),
    "fingerprint": (_TEXT, "A hash of the inputs, settings and code."),
    "seed": (_WHOLE, "The seed of every random draw."),
    "pinned_release": (_WHOLE, "The release whose calibration it used. NULL for its own."),
    "file_count": (_WHOLE, "Files loaded, members of archives included."),
    "first_quarter": (_TEXT, "The first built quarter with loans."),
    "last_quarter": (_TEXT, "The last."),
    "accepted_checks": (_TEXT, "The checks that it was published despite. NULL for none."),
    "settings": (_TEXT, "The settings behind its figures, as JSON."),
}
INPUTS = _RELEASE | {
    "path": (_TEXT, "The file, and for a member of an archive its place there."),
    "source": (_TEXT, "The agency, the tape's name, or `macro`."),
    "fingerprint": (_TEXT, "A hash of its content. NULL if it was not recorded."),
    "rows_read": (_WHOLE, "Data lines in the file."),
}


def history_of(releases: Sequence[Release]) -> pa.Table:
    rows = [
        vars(release)
        | {
            "release": release.number,
            "seed": release.seed,
            "pinned_release": release.pinned_release,
            "file_count": len(release.inputs),
            "first_quarter": min(release.quarters, default=None),
            "last_quarter": max(release.quarters, default=None),
            "accepted_checks": ", ".join(release.accepted_checks) or None,
            "settings": json.dumps(release.settings),
        }
        for release in releases
    ]
    return pa.Table.from_pylist(rows, _schema(HISTORY))


def write_history(database: duckdb.DuckDBPyConnection, alias: str, releases: Sequence[Release]) -> None:
    inputs = [{"release": release.number, **vars(file)} for release in releases for file in release.inputs]
    tables = {
        "history": (history_of(releases), HISTORY, "One row per release. The last is this warehouse."),
        "inputs": (pa.Table.from_pylist(inputs, _schema(INPUTS)), INPUTS, "One row per release and file loaded."),
    }
    notice = SYNTHETIC_NOTICE if releases[-1].is_synthetic else ""
    database.execute(f"create schema {alias}.releases")
    for name, (rows, columns, comment) in tables.items():
        database.register("listed", rows)
        target = f"{alias}.releases.{name}"
        database.execute(f"create table {target} as from listed")
        database.execute(f"comment on table {target} is {sql_literal(notice + comment)}")
        for column, (_, text) in columns.items():
            database.execute(f"comment on column {target}.{column} is {sql_literal(text)}")


def _schema(columns: Mapping[str, tuple[pa.DataType, str]]) -> pa.Schema:
    return pa.schema({name: kind for name, (kind, _) in columns.items()})
