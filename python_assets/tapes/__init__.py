"""Reads loan tapes as people save them, for `score`, `what-if` and `build`."""
