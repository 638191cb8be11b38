models:
  - name: adjustment_factors
    description: >-
      One row per segment, purpose, feature and half (Davis et al. 2022, footnote 22). A feature that the cohort lacks
      has no rows.
    data_tests:
      - unique_key:
          name: each_factor_is_listed_once
          arguments: {columns: [segment, purpose, feature, risk_half]}
      - every_row:
          name: factors_are_positive
          arguments:
            condition: factor > 0 and isfinite(factor)
    columns:
      - name: segment
        description: "{{ doc('segment') }}"
      - name: purpose
        description: "{{ doc('purpose') }}"
      - name: feature
        description: "`15_20_year`, `40_year`, `second_home` or `investor`."
      - name: risk_half
        description: "`lower` for loans predicted at or under the median, else `upper`."
      - name: median_default_rate
        description: The median prediction among the cohort's loans with the feature.
      - name: loan_count
        description: Cohort loans in this half. An empty upper half takes the lower half's factor.
      - name: factor
        description: Mean prediction as reported, over the mean with the feature switched off.
