models:
  - name: underwriting_coefficients
    description: One row per loan group, model and lag (Anderson, Capozza and Van Order 2011, Tables 1 and 2).
    columns:
      - name: loan_group
        description: "{{ doc('loan_group') }}"
      - name: model
        description: "{{ doc('lag_model') }}"
      - name: term
        description: A lag of the log risk index, or of the log rate.
      - name: estimate
        description: By restricted maximum likelihood, with state and year effects.
      - name: standard_error
        description: From the fitted covariance.
      - name: p_value
        description: "{{ doc('p_value') }}"
      - name: clustered_error
        description: The standard error clustered by state, which also holds where errors last longer than a year.
