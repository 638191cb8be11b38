"""`ui`: Dagster's web server and daemon on one home."""

import os
import signal
import socket
from pathlib import Path

from orchestration.cli.terminal import console
from orchestration.dbt_workspace import ignore_other_dbt_settings, installed_script, prepare_project
from orchestration.instance import prepare_instance
from python_assets.errors import UserError
from python_assets.home import HOME_VARIABLE, Home

LOOPBACK = "127.0.0.1"


def serve(home: Home, port: int) -> None:
    """Becomes Dagster's launcher, so that Ctrl-C and signals reach it."""
    if "[" in str(home.root):
        raise UserError(
            f"{home.root}: Dagster cannot read its settings under a path with square brackets, and would turn its "
            "telemetry on. Move the home, or rename the folder."
        )
    _require_free(port)
    instance_folder = prepare_instance(home.create()).parent
    console(stderr=True).print(f"Starting Dagster at http://{LOOPBACK}:{port} on {home.root}. Ctrl-C stops it.")
    ignore_other_dbt_settings()
    prepare_project(home)
    launcher = installed_script("dagster")
    options = ["--module-name", "orchestration.definitions", "--host", LOOPBACK, "--port", str(port)]
    environment = {
        **os.environ,
        HOME_VARIABLE: str(home.root),
        "DAGSTER_HOME": str(instance_folder),
        # The launcher starts the server and the daemon by name.
        "PATH": os.pathsep.join([str(Path(launcher).parent), os.environ.get("PATH", "")]),
        # It recommends `dg dev`, which needs a project folder.
        "PYTHONWARNINGS": "ignore:Function `dev_command` is superseded",
    }
    # It imports from its working folder first, and reads any .env file there.
    os.chdir(home.dagster)
    # Started in the background it would inherit an ignored SIGINT, and Dagster would then ignore SIGTERM too.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.execvpe(launcher, [launcher, "dev", *options, "--log-level", "warning"], environment)


def _require_free(port: int) -> None:
    try:
        socket.create_server((LOOPBACK, port)).close()
    except OSError as error:
        raise UserError(f"Port {port} cannot be used ({error.strerror}). Choose another with --port.") from error
