"""Scores a tape, and tries a changed credit box, without Dagster or dbt."""
