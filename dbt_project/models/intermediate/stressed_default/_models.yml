models:
  - name: int_cohort_loans
    description: One row per cohort loan with a history. A history that stops early has a default between 0 and 1.
  - name: int_cohort_cells
    description: One row per combination of risk factors that the cohort shows. The logits are fitted on these.
    data_tests:
      - every_row:
          name: cell_defaults_do_not_exceed_loans
          arguments: {condition: default_count between 0 and loan_count}
  - name: int_cells_scored
    description: One row per cell, term group and occupancy, with the rate that such a loan gets.
    data_tests:
      - unique_key:
          name: each_cell_is_scored_once
          arguments:
            columns: [segment, purpose, rate_type, documentation, amortization, credit_score_bucket, cltv_bucket,
                      dti_bucket, term_group, occupancy]
