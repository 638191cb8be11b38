"""Implied default correlation (Ventura and Varotto 2023)."""

from python_assets.correlation.vasicek import capital_requirement, downturn_default_rate, implied_correlation

__all__ = ["capital_requirement", "downturn_default_rate", "implied_correlation"]
