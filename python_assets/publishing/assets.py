"""The published warehouse, where the graph ends."""

from collections.abc import Iterator, Mapping, Set

import dagster as dg

from python_assets.errors import UserError
from python_assets.home import Home
from python_assets.publishing.refusal import MOST_LINES, refusal
from python_assets.refresh.assets import accepted_checks, ledger_names
from python_assets.refresh.ledger import Ledger
from python_assets.releases.check_names import RELEASE_CHECKS
from python_assets.releases.releasing import Candidate, candidate_release

Parents = Mapping[dg.AssetKey, Set[dg.AssetKey]]
PLOTTED = ("marts/stressed_default_index", "marts/hcai_index", "marts/coverage")


def warehouse_asset(parents: Parents) -> dg.AssetsDefinition:
    """`parents` is the rest of the graph."""
    names = ledger_names(parents)

    @dg.asset(
        deps=[key for key in parents if key.path[0] == "marts" or key.path[-1] == "int_loan_mix"],
        description="warehouse.duckdb and a numbered release, renamed into place once every check has passed.",
        group_name="publishing",
        kinds={"python", "duckdb"},
        check_specs=[
            dg.AssetCheckSpec(name, asset="warehouse", description=text) for name, text in RELEASE_CHECKS.items()
        ],
    )
    def warehouse(
        context: dg.AssetExecutionContext, home: dg.ResourceParam[Home]
    ) -> Iterator[dg.AssetCheckResult | dg.MaterializeResult[None]]:
        ledger = Ledger(home)
        # The UI lets one run any part alone.
        if unready := ledger.outdated(names):
            raise dg.Failure(
                f"Nothing was published: {', '.join(unready)} must be built and checked first. Materialize all assets.",
                allow_retries=False,
            )
        accepted = accepted_checks(context)
        waived = {check for name in names for check in ledger.facts(name).get("waived", [])}
        try:
            with candidate_release(home, waived) as candidate:
                yield from _check_results(candidate, accepted)
                failed = {check: lines for check, lines in candidate.findings.items() if lines}
                if failed.keys() - accepted:
                    raise UserError(refusal(home, failed, waived))
                row_counts = candidate.publish([*failed, *sorted(waived)])
        except UserError as error:
            raise dg.Failure(str(error), allow_retries=False) from None
        plotted = {key: value for name in PLOTTED for key, value in ledger.facts(name)["metrics"].items()}
        yield dg.MaterializeResult(
            metadata={
                "path": dg.MetadataValue.path(home.warehouse),
                "release": candidate.release.number,
                "dagster/row_count": sum(row_counts.values()),
                **plotted,
                **row_counts,
            }
        )

    return warehouse


def _check_results(candidate: Candidate, accepted: set[str]) -> Iterator[dg.AssetCheckResult]:
    for check, lines in candidate.findings.items():
        yield dg.AssetCheckResult(
            check_name=check,
            passed=not lines,
            severity=dg.AssetCheckSeverity.WARN if check in accepted else dg.AssetCheckSeverity.ERROR,
            description="; ".join(lines[:MOST_LINES]) or None,
            metadata={"findings": len(lines)},
        )
