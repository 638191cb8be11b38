models:
  - name: int_loan_cells
    description: >
      One row per quarter and combination of risk factors, with its loans' weighted totals. A repeat after 0 holds only
      its change from repeat 0.
  - name: int_loan_cells_rated
    description: The same rows, with their stressed default rates.
  - name: int_series_by_repeat
    description: One row per period, segment, purpose, measure and repeat of the imputation.
  - name: int_series_members
    description: One row per series and each quarter, segment and purpose that is part of it.
  - name: int_rate_spreads
    description: One row per year, segment, purpose and risk bucket, with its mean note rate.
  - name: int_series_to_adjust
    description: One row per annual value that the refinance adjustment applies to.
  - name: int_model_samples
    description: >
      One row per loan that the tree and the forest are trained on, or score. Both samples are fixed by the loans' ids.
  - name: int_loan_mix
    description: >
      One row per quarter and cell, with its loans' weight. A release keeps it, so that `diff` can score its loans on
      another release's tables.
