"""The demo market's size and seed, apart from the simulation so that the command line starts quickly."""

DEFAULT_LOANS = 200_000
DEFAULT_SEED = 1999
