models:
  - name: state_foreclosures
    description: One row per loan group, state and year of the panel that is decomposed.
    data_tests:
      - unique_key:
          name: state_foreclosures_has_no_repeats
          arguments: {columns: [loan_group, state, year]}
    columns:
      - name: panel
        description: "{{ doc('state_panel') }}"
      - name: measure
        description: "{{ doc('state_measure') }}"
      - name: loan_group
        description: "{{ doc('loan_group') }}"
      - name: state
        description: A postal code.
      - name: year
        description: The year in which the rate was observed.
      - name: loan_count
        description: The loans outstanding, where they are known.
      - name: rate
        description: The year's starts over those, or the stock.
      - name: rate_used
        description: The same, with a stand-in for a zero. NULL where the row is left out.
      - name: left_out_reason
        description: >-
          `incomplete_year`, `few_loans`, `few_foreclosures`, `no_risk_index`, `outside_block` or
          `too_few_states_or_years`.
