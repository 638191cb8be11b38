"""The checks of a build against the last release."""

NO_QUARTER_SHRANK, NO_INDEX_JUMPED = "no_quarter_shrank", "no_index_jumped"
RELEASE_CHECKS = {
    NO_QUARTER_SHRANK: "No quarter has lost more than checks.max_quarter_shrink of its loans or its histories.",
    NO_INDEX_JUMPED: "No index is revised, or steps into a new quarter, by more than checks.max_index_jump.",
}
# The run's tag that lists the checks whose failure it accepts. Every run of a backfill gets its tags.
ACCEPT_TAG = "accept"
