"""Impute the loans of some quarters from the build database, a window at a time."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from python_assets.fingerprints import code_fingerprint, fingerprint_of
from python_assets.imputation.chained import impute
from python_assets.imputation.reading import Digests, read_digests, read_donors, read_patterns, read_recipients
from python_assets.imputation.results import VALUES_SCHEMA, keep_only, publish, write_tables
from python_assets.imputation.windows import Assignment, Pattern, Window, assign_windows
from python_assets.quarters import quarter_of
from python_assets.settings import ImputationSettings

# Both bound memory. The first also changes results; the second does not.
MAX_DONORS = 20_000
RECIPIENTS_PER_BATCH = 100_000


@dataclass(frozen=True)
class Job:
    """One window's work. It needs only the build database, so any machine can do it."""

    window: Window
    patterns: list[Pattern]
    file: Path


@dataclass(frozen=True)
class Plan:
    folder: Path
    settings: ImputationSettings
    asked: list[Assignment]
    jobs: list[Job]
    # Those of quarters that were not asked for.
    other_windows: list[Window]

    def jobs_to_run(self) -> list[Job]:
        return [job for job in self.jobs if not job.file.exists()]


def impute_quarters(
    database: duckdb.DuckDBPyConnection, quarters: set[str], settings: ImputationSettings, folder: Path
) -> dict[str, int]:
    """Leave `values/*.parquet` and `windows.parquet` in `folder`, and return counts for the loans of `quarters`."""
    return run_plan(database, plan_imputation(database, quarters, settings, folder))


def plan_imputation(
    database: duckdb.DuckDBPyConnection, quarters: set[str], settings: ImputationSettings, folder: Path
) -> Plan:
    # Plan for every loaded month, so that a window has the same loans whichever quarters are asked for.
    assignments = assign_windows(read_patterns(database), settings.min_donors)
    patterns = defaultdict(list)
    for assignment in assignments:
        if assignment.window:
            patterns[assignment.window].append(assignment.pattern)
    asked = [assignment for assignment in assignments if quarter_of(assignment.pattern.month) in quarters]
    needed = dict.fromkeys(assignment.window for assignment in asked if assignment.window)
    digests = read_digests(database, needed)
    jobs = [
        Job(window, patterns[window], folder / "cache" / _file_name(window, patterns[window], digests, settings))
        for window in needed
    ]
    return Plan(folder, settings, asked, jobs, [window for window in patterns if window not in needed])


def run_job(database: duckdb.DuckDBPyConnection, job: Job, settings: ImputationSettings) -> None:
    write_tables(job.file, VALUES_SCHEMA, _impute_window(database, job.window, job.patterns, settings))


def run_plan(database: duckdb.DuckDBPyConnection, plan: Plan) -> dict[str, int]:
    """Runs the windows that the cache lacks, and publishes them all."""
    cache = plan.folder / "cache"
    cache.mkdir(parents=True, exist_ok=True)
    to_run = plan.jobs_to_run()
    for job in to_run:
        run_job(database, job, plan.settings)

    files = [job.file for job in plan.jobs]
    publish(plan.folder, files, plan.asked)
    # The cache keeps one result for each window of the plan.
    others = set(map(_identity, plan.other_windows))
    of_others = [path for path in cache.glob("*.parquet") if path.name.partition("-")[0] in others]
    keep_only(cache, {path.name for path in (*files, *of_others)})

    return {
        "loans_imputed": sum(each.pattern.loan_count for each in plan.asked if each.window),
        "loans_left_incomplete": sum(each.pattern.loan_count for each in plan.asked if each.left_missing),
        "windows_run": len(to_run),
        "windows_reused": len(plan.jobs) - len(to_run),
    }


def _impute_window(
    database: duckdb.DuckDBPyConnection, window: Window, patterns: list[Pattern], settings: ImputationSettings
) -> Iterator[pa.Table]:
    max_donors = max(MAX_DONORS, settings.min_donors)
    seed = [settings.seed, int(_identity(window), 16)]
    donors = read_donors(database, window, max_donors)
    for recipients in read_recipients(database, window, patterns, RECIPIENTS_PER_BATCH):
        # A loan that lacks one factor may give another. Every batch has the same donors, and so the same equations.
        loans: pd.DataFrame = pa.concat_tables([recipients, donors]).to_pandas(date_as_object=False)
        is_repeated = loans.duplicated(["source", "loan_id"]) & (loans.index >= len(recipients))
        for repeat, imputed in enumerate(impute(loans[~is_repeated], seed, settings.repeats, max_donors)):
            own = (pa.array(imputed[name].iloc[: len(recipients)]) for name in imputed)
            columns = [recipients["source"], recipients["loan_id"], np.full(len(recipients), repeat), *own]
            yield pa.table(columns, names=VALUES_SCHEMA.names).cast(VALUES_SCHEMA)


def _identity(window: Window) -> str:
    return fingerprint_of(window.segment, window.loan_group, window.name, window.first_month, window.last_month)


def _file_name(window: Window, patterns: list[Pattern], digests: Digests, settings: ImputationSettings) -> str:
    by_month = digests[window.segment, window.loan_group]
    content = [digest for month, digest in by_month.items() if window.first_month <= month <= window.last_month]
    recipients = [(pattern.month, [factor.name for factor in pattern.missing]) for pattern in patterns]
    fingerprint = fingerprint_of(content, recipients, settings.model_dump(), code_fingerprint())
    return f"{_identity(window)}-{fingerprint}.parquet"
