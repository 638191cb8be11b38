models:
  - name: underwriting_fits
    description: >-
      One row per loan group and model of the state panel (Anderson, Capozza and Van Order 2011, Tables 1 and 2).
    columns:
      - name: loan_group
        description: "{{ doc('loan_group') }}"
      - name: model
        description: "{{ doc('lag_model') }}"
      - name: panel
        description: "{{ doc('state_panel') }}"
      - name: measure
        description: "{{ doc('state_measure') }}"
      - name: status
        description: >-
          `fitted`; `collinear` if the index moves alike in all states; `unstable` if the lagged rate's coefficient is 1
          or more.
      - name: state_count
        description: The states, each of which has every year.
      - name: first_year
        description: The first year.
      - name: last_year
        description: The last.
      - name: base_year
        description: "{{ doc('base_year') }}"
      - name: observation_count
        description: The state-years. In the Koyck model the first year serves only as a lag.
      - name: is_at_bound
        description: Whether the errors' correlation is the largest that this covariance allows.
      - name: elasticity
        description: Of the rate to a lasting change in the index.
      - name: elasticity_error
        description: Its standard error, clustered by state.
      - name: error_variance
        description: The Toeplitz covariance's diagonal.
      - name: error_correlation
        description: "Its other parameter over that: the correlation of a state's errors a year apart."
      - name: log_likelihood
        description: The restricted one.
