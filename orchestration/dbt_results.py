"""What dbt has built, as the ledger keeps it."""

from collections.abc import Iterable, Set

from duckdb import DuckDBPyConnection

from orchestration.dbt_graph import Relation
from python_assets.build_database import open_build_database
from python_assets.fingerprints import fingerprint_of
from python_assets.home import Home
from python_assets.refresh.facts import PREVIEW_ROWS, table_facts
from python_assets.refresh.ledger import Facts, Ledger


def existing_relations(home: Home) -> set[tuple[str, str]]:
    if not home.build_database.exists():
        return set()
    with open_build_database(home) as database:
        return set(database.sql("select table_schema, table_name from information_schema.tables").fetchall())


def record_relations(home: Home, ledger: Ledger, built: Iterable[Relation], accepted: Set[str]) -> None:
    with open_build_database(home) as database:
        for relation in built:
            if relation.is_view:
                # Counting its rows would do its work a second time.
                version, facts = fingerprint_of(ledger.versions(relation.parents)), Facts()
            else:
                version, facts = _measured(database, relation)
            facts["waived"] = sorted(accepted & relation.tests.keys())
            ledger.record(relation.name, version, relation.parents, facts)
    ledger.save()


def _measured(database: DuckDBPyConnection, relation: Relation) -> tuple[str, Facts]:
    table = f'"{relation.schema}"."{relation.table}"'
    # A sum does not depend on the order of rows. The outer hash mixes the bits.
    [(row_count, content)] = database.sql(f"select count(*), sum(hash(hash(*columns(*)))) from {table}").fetchall()
    facts = table_facts(row_count, database.execute(f"from {table} limit {PREVIEW_ROWS}").to_arrow_table())
    metrics = ", ".join(f"{sql} as {name}" for name, sql in relation.meta.get("metrics", {}).items())
    content_version = fingerprint_of(row_count, content, facts["columns"])
    if relation.meta.get("is_quarterly"):
        rows = _rows(database, f"select origination_quarter, {metrics} from {table} group by all")
        # Dagster would store the list of columns once for each quarter.
        facts = {"row_count": row_count, "by_quarter": {row.pop("origination_quarter"): row for row in rows}}
    elif metrics:
        [facts["metrics"]] = _rows(database, f"select {metrics} from {table}")
    return content_version, facts


def _rows(database: DuckDBPyConnection, query: str) -> list[Facts]:
    rows = database.execute(query).to_arrow_table().to_pylist()
    return [{name: value for name, value in row.items() if value is not None} for row in rows]
