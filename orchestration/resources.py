"""What the assets are handed: the home, under its lock, and dbt."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from importlib.metadata import version

import dagster as dg
from dagster_dbt import DbtCliResource
from packaging.version import Version

from orchestration.dbt_workspace import dbt_script, project_folder
from python_assets.home import Home


class OfflineDbt(DbtCliResource):
    """Skips two things that dagster-dbt does before each call."""

    @cached_property
    def _cli_version(self) -> Version:
        # `dbt --version` asks the network for the latest release.
        return Version(version("dbt-core"))

    def _initialize_dbt_core_adapter(self, args: Sequence[str]) -> None:  # type: ignore[override]
        # Only its optional metadata queries use this second connection.
        return None


def resources_for(home: Home) -> dict[str, object]:
    @dg.resource(description="The home. A run holds its lock, so that the build database has one writer.")
    def locked_home(context: dg.InitResourceContext) -> Iterator[Home]:
        with home.locked(dg.get_dagster_logger().info):
            yield home

    project = str(project_folder(home))
    dbt = OfflineDbt(project_dir=project, profiles_dir=project, dbt_executable=dbt_script())
    return {"home": locked_home, "dbt": dbt}
