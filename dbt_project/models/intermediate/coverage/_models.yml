models:
  - name: int_coverage_of_datasets
    description: One row per caveat on which loans the figures cover.
  - name: int_coverage_of_files
    description: One row per caveat on files, lines and records that were left out.
  - name: int_coverage_of_histories
    description: One row per caveat on outcomes.
  - name: int_coverage_of_cohort
    description: One row per caveat on the loans that the calibration rests on.
  - name: int_coverage_of_logits
    description: One row per caveat on how the logits were fitted.
  - name: int_coverage_of_scores
    description: One row per caveat on loans that have no rate, or a borrowed one.
  - name: int_coverage_of_periods
    description: One row per caveat on quarters and years of the index.
  - name: int_coverage_of_follow_up
    description: One row per caveat on how long the cohort's loans were followed.
