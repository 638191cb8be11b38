"""What every step shares: it runs only if out of date, and tells Dagster of each asset either way.

Dagster skips whatever follows an asset that a step does not report, so a reused one is reported too.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import dagster as dg

from python_assets.fingerprints import content_fingerprint
from python_assets.home import Home
from python_assets.refresh.facts import parquet_facts
from python_assets.refresh.ledger import Ledger
from python_assets.releases.check_names import ACCEPT_TAG


def refreshed(
    home: Home, files: Mapping[str, Path], reads: Iterable[dg.AssetKey | str], make: Callable[[], object]
) -> Iterator[dg.MaterializeResult[None]]:
    """`make` writes `files`, which are by asset name, from `reads` and nothing else."""
    ledger, parents = Ledger(home), ledger_names(reads)
    is_reused = all(
        ledger.is_current(name, parents) and ledger.version(name) == content_fingerprint([path])
        for name, path in files.items()
    )
    if not is_reused:
        ledger.forget(files)
        make()
        for name, path in files.items():
            ledger.record(name, content_fingerprint([path]), parents, parquet_facts([path]))
        ledger.save()
    return (materialization(ledger, name, is_reused) for name in files)


def ledger_names(keys: Iterable[dg.AssetKey | str]) -> list[str]:
    return [key if isinstance(key, str) else key.to_user_string() for key in keys]


def materialization(ledger: Ledger, name: str, is_reused: bool) -> dg.MaterializeResult[None]:
    facts = ledger.facts(name)
    metadata: dict[str, Any] = {"reused": is_reused, **facts.get("metrics", {})}
    if "row_count" in facts:
        metadata["dagster/row_count"] = facts["row_count"]
    if "columns" in facts:
        schema = dg.TableSchema([dg.TableColumn(column, kind) for column, kind in facts["columns"].items()])
        metadata["dagster/column_schema"] = schema
        if facts.get("preview"):
            metadata["preview"] = dg.MetadataValue.table([dg.TableRecord(row) for row in facts["preview"]], schema)
    return dg.MaterializeResult(
        asset_key=name.split("/"), metadata=metadata, data_version=dg.DataVersion(str(ledger.version(name)))
    )


def add_quarterly_metrics(context: dg.AssetExecutionContext, ledger: Ledger, name: str) -> None:
    """The UI plots these across the quarters."""
    by_quarter = ledger.facts(name).get("by_quarter", {})
    for quarter in by_quarter.keys() & set(context.partition_keys):
        context.add_asset_metadata(by_quarter[quarter], asset_key=name.split("/"), partition_key=quarter)


def accepted_checks(context: dg.AssetExecutionContext) -> set[str]:
    return set(context.run.tags.get(ACCEPT_TAG, "").replace(",", " ").split())
