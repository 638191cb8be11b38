models:
  - name: logit_coefficients
    description: >-
      One row per logit and level that it can score. A cell's log odds are the intercept plus its levels'
      coefficients.
    data_tests:
      - unique_key:
          name: each_coefficient_is_listed_once
          arguments: {columns: [segment, purpose, model, factor, level]}
      - every_row:
          name: coefficients_are_finite
          arguments:
            condition: isfinite(coefficient)
    columns:
      - name: segment
        description: "{{ doc('segment') }}"
      - name: purpose
        description: "{{ doc('purpose') }}"
      - name: model
        description: "{{ doc('logit_model') }}"
      - name: factor
        description: The risk factor, or `intercept`.
      - name: level
        description: Its level or bucket, or `all` for the intercept.
      - name: coefficient
        description: Log odds relative to the factor's first level with loans.
      - name: loan_count
        description: Cohort loans at this level.
      - name: default_count
        description: "{{ doc('default_count') }}"
      - name: is_thin
        description: The level has under 10 defaults, or under 10 other loans.
      - name: taken_from
        description: For a bucket without loans, the neighbour whose coefficient it takes.
