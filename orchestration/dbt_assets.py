"""The dbt models as assets, in a step before each of the Python steps that need them."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import dagster as dg
from dagster_dbt import DagsterDbtTranslator, DagsterDbtTranslatorSettings, DbtCliResource, DbtProject, dbt_assets

from orchestration.dbt_graph import relations_in
from orchestration.dbt_running import run_step
from orchestration.partitions import origination_quarters
from python_assets.home import Home
from python_assets.refresh.assets import ledger_names
from python_assets.refresh.ledger import note_quarters

AFTER_ESTIMATES = "source:estimates+"
# In order. A model belongs to the last step that selects it.
STEPS = {
    "prepare_loans": "fqn:*",
    "complete_loans": "source:imputed+",
    "score_loans": AFTER_ESTIMATES,
    "assemble_series": "source:analyses+",
}


class Translator(DagsterDbtTranslator):
    def get_group_name(self, dbt_resource_props: Mapping[str, Any]) -> str:
        """The path under models/, like marts/hcai, or `seeds` and any subject that the seed names."""
        if dbt_resource_props["resource_type"] != "seed":
            return "/".join(dbt_resource_props["fqn"][1:-1])
        subject = dbt_resource_props["config"].get("meta", {}).get("subject")
        return f"seeds/{subject}" if subject else "seeds"

    def get_asset_spec(self, manifest: Mapping[str, Any], unique_id: str, project: DbtProject | None) -> dg.AssetSpec:
        spec = super().get_asset_spec(manifest, unique_id, project)
        if self.get_resource_props(manifest, unique_id)["config"].get("meta", {}).get("is_quarterly"):
            return spec.replace_attributes(partitions_def=origination_quarters())
        return spec


def dbt_steps(manifest: Path) -> list[dg.AssetsDefinition]:
    selections, parsed = list(STEPS.values()), json.loads(manifest.read_bytes())
    return [
        _dbt_step(name, parsed, select, exclude=" ".join(selections[position:]) or None)
        for position, (name, select) in enumerate(STEPS.items(), start=1)
    ]


def _dbt_step(name: str, manifest: Mapping[str, Any], select: str, exclude: str | None) -> dg.AssetsDefinition:
    translator = Translator(DagsterDbtTranslatorSettings(enable_duplicate_source_asset_keys=True))

    # A dbt call costs seconds before any work, so a range of quarters is one run.
    @dbt_assets(
        name=name,
        manifest=manifest,
        select=select,
        exclude=exclude,
        dagster_dbt_translator=translator,
        backfill_policy=dg.BackfillPolicy.single_run(),
    )
    def step(context: dg.AssetExecutionContext, dbt: DbtCliResource, home: dg.ResourceParam[Home]) -> Iterator[Any]:
        has_quarters = context.has_partition_key or context.has_partition_key_range
        is_quarterly = any(spec.partitions_def for spec in context.assets_def.specs)
        note_quarters(home, context.partition_keys if has_quarters and is_quarterly else [])
        tested = {key.name: key.asset_key.to_user_string() for key in step.check_keys}
        relations = relations_in(
            manifest, lambda node: translator.get_asset_key(node).to_user_string(), tested, {*ledger_names(step.keys)}
        )
        yield from run_step(context, dbt, home, relations)

    return step
