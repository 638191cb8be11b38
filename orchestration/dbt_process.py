"""dbt's command, which ends when the build that started it does.

Left running after a kill, dbt would hold its database against the next build.
"""

import gc
import os
import threading
import time

PARENT_VARIABLE = "MORTGAGE_RISK_BUILD_PID"


def main() -> None:
    # Told by the parent, which may be dead before this line runs.
    parent = int(os.environ.get(PARENT_VARIABLE) or os.getppid())
    # On Windows the script's launcher stands in between.
    if os.name == "posix":
        threading.Thread(target=_end_with, args=[parent], daemon=True).start()
    # dbt makes millions of objects that it keeps, and looking for garbage among them is a good part of its start.
    gc.set_threshold(200_000)
    from dbt.cli.main import cli

    cli(prog_name="dbt")


def _end_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)
