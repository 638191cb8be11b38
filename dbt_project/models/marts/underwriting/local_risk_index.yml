models:
  - name: local_risk_index
    description: >-
      One row per state and vintage, with the economy's default risk for one and the same loan (Anderson, Capozza and
      Van Order 2011, Figure 6).
    data_tests:
      - unique_key:
          name: local_risk_index_has_no_repeats
          arguments: {columns: [state, year]}
    columns:
      - name: state
        description: A postal code, or `all` for the plain mean of the states.
      - name: year
        description: "{{ doc('year') }}"
      - name: risk_index
        description: 100 in the base period. The user's own index is as given.
      - name: lifetime_default_rate
        description: The share of the loan's balance that is projected to ever be 90 days late.
      - name: basis
        description: "{{ doc('index_basis') }}"
      - name: base_period
        description: The vintages whose mean over all states is 100.
      - name: is_provisional
        description: True where a year that the projection would know is not loaded yet, and is projected too.
      - name: state_count
        description: The states behind the row.
