"""The package, installed afresh, away from the checkout."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.command import rows, run

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("installed")]

CHECKOUT = Path(__file__).parents[2]


def call(*command, cwd=None):
    return subprocess.check_output(list(map(str, command)), cwd=cwd, text=True)


@pytest.fixture
def repository(tmp_path):
    """The working tree as a commit, so that the test sees what is not committed yet."""
    folder = tmp_path / "repository"
    for name in call("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=CHECKOUT).splitlines():
        if (CHECKOUT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, folder / name)
    call("git", "init", "--quiet", cwd=folder)
    call("git", "add", ".", cwd=folder)
    call("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Test", cwd=folder)
    return folder


def test_a_wheel_and_a_git_url_install_the_same_files_and_the_demo_runs_from_them(repository, tmp_path):
    environment, listings = tmp_path / "environment", []
    call(sys.executable, "-m", "venv", environment)
    call(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, repository)
    pip = environment / "bin" / "pip"
    for package in (next(tmp_path.glob("*.whl")), f"git+{repository.as_uri()}"):
        call(pip, "uninstall", "--quiet", "--yes", "mortgage-risk")
        call(pip, "install", "--quiet", "--no-compile", "--constraint", CHECKOUT / "constraints.txt", package)
        [record] = environment.glob("lib/*/site-packages/mortgage_risk-*.dist-info/RECORD")
        listings.append({line for line in record.read_text().splitlines() if "direct_url.json" not in line})
    # Each line has a file's hash.
    assert listings[0] == listings[1]
    shutil.rmtree(repository)
    installed = set(environment.rglob("*"))

    options = {"program": environment / "bin" / "mortgage-risk", "variables": {"MORTGAGE_RISK_PARSE_CACHE": ""}}
    assert "synthetic" in run("demo", "--loans", 2000, home=tmp_path / "home", cwd=tmp_path, **options).stdout
    [(scored,)] = rows(tmp_path / "home", "select count(stressed_default_rate) from marts.loans")
    assert scored > 1500
    assert {path for path in set(environment.rglob("*")) - installed if "__pycache__" not in path.parts} == set()
