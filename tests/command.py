"""Runs `mortgage-risk` as a user would, and reads what it published."""

import os
import subprocess
import sysconfig
from pathlib import Path

import duckdb

from python_assets.home import Home

SCRIPTS = Path(sysconfig.get_path("scripts"))


def run(*arguments, home, status=0, program=SCRIPTS / "mortgage-risk", variables=None, **options):
    command = [program, *map(str, arguments)]
    environment = {**os.environ, "MORTGAGE_RISK_HOME": str(home), **(variables or {})}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False, **options)
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done


def rows(home, query):
    with duckdb.connect(home / "warehouse.duckdb", read_only=True) as database:
        return database.sql(query).fetchall()


def frame(home, query):
    with duckdb.connect(home / "warehouse.duckdb", read_only=True) as database:
        return database.sql(query).df()


def built_frame(home, query):
    """From dbt's database, which has the intermediate models too."""
    with duckdb.connect(Home.at(str(home)).build_database, read_only=True) as database:
        return database.sql(query).df()


def caveats(home, topic):
    return " ".join(text for (text,) in rows(home, f"select message from marts.coverage where topic = '{topic}'"))
