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


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """One for both ways, so that the dependencies are installed once."""
    folder = tmp_path_factory.mktemp("environment")
    call(sys.executable, "-m", "venv", folder)
    return folder


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_the_demo_runs_from_an_install(way, repository, environment, tmp_path):
    if way == "wheel":
        call(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, repository)
    package = next(tmp_path.glob("*.whl")) if way == "wheel" else f"git+{repository.as_uri()}"
    pip = environment / "bin" / "pip"
    call(pip, "uninstall", "--quiet", "--yes", "mortgage-risk")
    call(pip, "install", "--quiet", "--no-compile", "--constraint", CHECKOUT / "constraints.txt", package)
    shutil.rmtree(repository)
    installed = set(environment.rglob("*"))

    program = environment / "bin" / "mortgage-risk"
    assert "synthetic" in run("demo", "--loans", 2000, home=tmp_path / "home", program=program, cwd=tmp_path).stdout
    [(scored,)] = rows(tmp_path / "home", "select count(stressed_default_rate) from marts.loans")
    assert scored > 1500
    assert {path for path in set(environment.rglob("*")) - installed if "__pycache__" not in path.parts} == set()
