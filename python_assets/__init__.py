"""Parsing and statistics, one folder per subject. Only the assets.py files import Dagster."""
