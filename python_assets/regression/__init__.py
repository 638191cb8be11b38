"""Regressions on more rows than fit in memory: each pass reads them a batch at a time."""
