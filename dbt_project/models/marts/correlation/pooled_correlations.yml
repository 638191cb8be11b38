models:
  - name: pooled_correlations
    description: One row per trait and level, with the correlation in its yearly default rates alone.
    columns:
      - name: trait
        description: "{{ doc('panel_trait') }}"
      - name: level
        description: "{{ doc('panel_level') }}"
      - name: year_count
        description: The whole years with 100 loans.
      - name: crisis_year_count
        description: Those in the crisis.
      - name: loan_year_count
        description: Their rows.
      - name: default_count
        description: Their defaults.
      - name: long_run_pd
        description: The default rate outside the crisis.
      - name: downturn_pd
        description: That in the crisis.
      - name: implied_correlation
        description: From those two, as for default_correlations.
      - name: moment_correlation
        description: >-
          From how the rate varies over all the years. It does not take the crisis for one year in a thousand.
      - name: reason
        description: Why a correlation is missing.
