"""Numbered publications: what each keeps, the checks between two, and their differences."""
