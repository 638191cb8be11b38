import json
import os
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from filelock import FileLock

from tests.command import run


@pytest.fixture(scope="session")
def real_data():
    if not os.environ.get("MORTGAGE_RISK_REAL_DATA"):
        pytest.skip("MORTGAGE_RISK_REAL_DATA does not name a folder of real files")
    return Path(os.environ["MORTGAGE_RISK_REAL_DATA"]).resolve()


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """One small demo for all workers. Tests only read it."""
    base = tmp_path_factory.getbasetemp()
    folder = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    # A quote, a space, a comma and brackets, which SQL, YAML and globs each take for their own.
    home, outside, output = folder / "the demo's [home], ü", folder / "outside", folder / "demo.json"
    with FileLock(folder / "demo.lock"):
        if not output.exists():
            outside.mkdir(exist_ok=True)
            variables = {"HOME": str(outside), "TMPDIR": str(outside), "DBT_TARGET": "another_project"}
            done = run("demo", "--loans", 5000, "--seed", 7, home=home, variables=variables, cwd=outside)
            output.write_text(json.dumps({"stdout": done.stdout, "stderr": done.stderr}))
    return SimpleNamespace(home=home, outside=outside, loans=5000, seed=7, **json.loads(output.read_text()))


@pytest.fixture
def demo_copy(demo, tmp_path):
    return Path(shutil.copytree(demo.home, tmp_path / "moved"))
