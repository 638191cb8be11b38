"""Runs `score` and `what-if` in this process, which spares each test the imports."""

import io

import pandas as pd
from click.testing import CliRunner

from orchestration.cli.main import main


def invoke(*arguments, home, status=0):
    done = CliRunner().invoke(main, [*map(str, arguments), "--home", str(home)], catch_exceptions=False)
    assert done.exit_code == status, done.output
    return done


def score(tape, *options, home=None):
    """The scored rows, and the messages."""
    done = invoke("score", tape, "--output", "-", *options, home=home or tape.parent / "no home")
    scores = pd.read_csv(io.StringIO(done.stdout), dtype={"loan_id": str})
    return scores.assign(note=scores["note"].astype("string").fillna("")), done.stderr


def what_if(*arguments, home):
    done = invoke("what-if", *arguments, "--format", "csv", home=home)
    return pd.read_csv(io.StringIO(done.stdout), dtype={"group": str}).set_index(["group", "measure"]), done.stderr
