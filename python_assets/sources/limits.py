"""Limits on input, each far beyond what the agencies' own files need."""

MAX_ARCHIVE_DEPTH = 6
MAX_ARCHIVE_MEMBERS = 20_000
MAX_EXPANSION_RATIO = 250
# Small archives of repetitive rows can pass the ratio honestly, and cannot do harm.
EXPANSION_ALLOWANCE_BYTES = 64 * 2**20
MAX_LINE_BYTES = 10_000

# A few stray lines do not fail a short file, whatever share of it they are.
REJECTED_LINES_ALLOWANCE = 10
# Past this many, a file that is over its reject share so far is not read to its end.
REJECTED_LINES_TO_GIVE_UP = 200_000

# A macro file is held whole. The largest, FHFA's by county and by ZIP3, have about 110,000 rows.
MAX_MACRO_FILE_BYTES = 32 * 2**20
MAX_MACRO_ROWS = 300_000
MAX_MACRO_CELLS = 3_000_000
MAX_WORKBOOK_EXPANDED_BYTES = 128 * 2**20
MAX_WORKBOOK_ROW_BYTES = 2**20
MAX_WORKBOOK_MEMORY_BYTES = 2**30

# A tape is held whole, since its columns' units are decided from all their values.
MAX_TAPE_BYTES = 2**30
MAX_TAPE_WORKBOOK_MEMORY_BYTES = 4 * 2**30
