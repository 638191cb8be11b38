"""What each dbt table is made from, by the names that the ledger knows."""

from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass
from graphlib import TopologicalSorter
from typing import Any

from python_assets.refresh.ledger import KNOWN_QUARTERS, REQUESTED_QUARTERS, Ledger

Node = Mapping[str, Any]
# These read quarters.parquet, which is no dbt source.
QUARTER_MACROS = {
    "macro.mortgage_risk.known_quarters": KNOWN_QUARTERS,
    "macro.mortgage_risk.requested_quarters": REQUESTED_QUARTERS,
}


@dataclass(frozen=True)
class Relation:
    """A seed, table or view."""

    name: str
    unique_id: str
    selector: str
    schema: str
    table: str
    is_view: bool
    meta: Mapping[str, Any]
    # With whatever else its tests read.
    parents: frozenset[str]
    # Each test's selector, by its name.
    tests: Mapping[str, str]


def relations_in(
    manifest: Mapping[str, Any], name_of: Callable[[Node], str], tested: Mapping[str, str], wanted: Set[str]
) -> list[Relation]:
    """The `wanted` ones, parents first. `tested` gives the relation that each of their tests belongs to."""
    nodes: dict[str, Node] = {**manifest["nodes"], **manifest["sources"]}
    all_tests = [node for node in nodes.values() if node["resource_type"] == "test"]

    def parents_of(node: Node) -> Iterable[Node]:
        return (nodes[parent] for parent in node.get("depends_on", {}).get("nodes", []))

    def stored_parents(node: Node) -> Iterable[str]:
        for parent in parents_of(node):
            yield from stored_parents(parent) if _kind(parent) == "ephemeral" else [name_of(parent)]

    def quarters_read(node: Node) -> Iterable[str]:
        yield from (name for macro, name in QUARTER_MACROS.items() if macro in node["depends_on"]["macros"])
        for parent in parents_of(node):
            yield from quarters_read(parent) if _kind(parent) in ("ephemeral", "view") else []

    relations = {}
    for node in nodes.values():
        if node["resource_type"] in ("model", "seed") and (name := name_of(node)) in wanted:
            tests = [test for test in all_tests if tested.get(test["name"]) == name]
            parents = {parent for each in (node, *tests) for parent in stored_parents(each)} - {name}
            # A view reads the file when it is queried, so it is the tables after it that go out of date.
            is_view = _kind(node) == "view"
            relations[name] = Relation(
                name=name,
                unique_id=node["unique_id"],
                selector=_selector(node),
                schema=node["schema"],
                table=node["alias"],
                is_view=is_view,
                meta=node["config"].get("meta", {}),
                parents=frozenset(parents if is_view else {*parents, *quarters_read(node)}),
                tests={test["name"]: _selector(test) for test in tests},
            )
    order = TopologicalSorter({name: sorted(relation.parents) for name, relation in relations.items()}).static_order()
    return [relations[name] for name in order if name in relations]


def out_of_date(
    relations: Iterable[Relation], ledger: Ledger, existing: Set[tuple[str, str]], accepted: Set[str]
) -> list[Relation]:
    """Within one call of dbt, all that follows an outdated relation is taken for outdated."""
    due: dict[str, Relation] = {}
    for relation in relations:
        if (
            (relation.schema, relation.table) not in existing
            or not ledger.is_current(relation.name, relation.parents)
            or not relation.parents.isdisjoint(due)
            or not accepted >= set(ledger.facts(relation.name).get("waived", []))
        ):
            due[relation.name] = relation
    return list(due.values())


def _kind(node: Node) -> str | None:
    return node["config"].get("materialized")  # type: ignore[no-any-return]


def _selector(node: Node) -> str:
    return "fqn:" + ".".join(node["fqn"])
