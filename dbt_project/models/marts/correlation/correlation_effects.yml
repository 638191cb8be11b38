models:
  - name: correlation_effects
    description: >-
      One row per sample and term of Model 3, with what it adds to the log odds of a loan's two PDs. `score` reads it.
    columns:
      - name: sample
        description: "{{ doc('panel_sample') }}"
      - name: term
        description: "`constant`, which holds the reference age; a number; or a trait. A region holds its mean economy."
      - name: level
        description: >-
          The trait's level, `average` for the panel's mix of sellers or segments, or `all` for the other terms.
      - name: long_run_log_odds
        description: >-
          Outside the crisis. Only a loan's sum has a meaning. NULL for a level that the fit lacks in a period.
      - name: downturn_log_odds
        description: The same in the crisis.
      - name: long_run_probe
        description: Summed in the same way, it is zero if the fit determines the loan's long-run PD.
      - name: downturn_probe
        description: The same for the downturn PD.
      - name: is_thin
        description: Whether a level has under 100 defaults in the crisis, or outside it.
      - name: fewest_defaults
        description: A level's defaults in the period that has fewer.
