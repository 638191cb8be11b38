models:
  - name: default_correlations
    description: >-
      One row per pair of segments, with the implied correlation over all combinations of the other traits (Ventura and
      Varotto 2023, Tables 9 to 11).
    data_tests:
      - unique_key:
          name: default_correlations_has_no_repeats
          arguments: {columns: [trait, level, other_trait, other_level]}
      - every_row:
          name: correlations_are_fractions
          arguments:
            condition: coalesce(mean_correlation, 0) >= 0 and coalesce(max_correlation, 0) < 1
    columns:
      - name: trait
        description: "{{ doc('panel_trait') }}"
      - name: level
        description: One of its levels or grid values, or `all`.
      - name: other_trait
        description: The second trait, or `all`. Each pair is here in both orders.
      - name: other_level
        description: Its level.
      - name: combination_count
        description: The combinations in the pair. Each counts once, however few loans are like it.
      - name: undetermined_count
        description: Those whose PDs the fit does not determine.
      - name: without_correlation_count
        description: Those whose PDs no correlation fits, as where the downturn PD is the lower.
      - name: fewest_defaults
        description: >-
          The least of the two levels' defaults in the crisis and outside it. Under 100, a difference from other
          segments may well be noise.
      - name: mean_correlation
        description: The mean of the rest.
      - name: sd_correlation
        description: "Their standard deviation: how they differ from each other, and not an error of the mean."
      - name: max_correlation
        description: The highest.
