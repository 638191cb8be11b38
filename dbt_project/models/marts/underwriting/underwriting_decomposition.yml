models:
  - name: underwriting_decomposition
    description: >-
      One row per year, loan group and model, with the change in foreclosures since the base year, in logs (Anderson,
      Capozza and Van Order 2011, Figures 7 and 8).
    data_tests:
      - unique_key:
          name: underwriting_decomposition_has_no_repeats
          arguments: {columns: [year, loan_group, model]}
    columns:
      - name: year
        description: The year in which the loans were observed, not that in which they were made.
      - name: loan_group
        description: "{{ doc('loan_group') }}"
      - name: model
        description: "{{ doc('lag_model') }}"
      - name: actual
        description: The change in the mean of the states' log rates. 0.69 is a doubling.
      - name: economic_conditions
        description: The part that the risk index explains.
      - name: underwriting
        description: "The rest: the year effects. They hold whatever else moved all states at once."
      - name: standard_error
        description: Of each of the two parts, clustered by state. It takes the index and the model as right.
      - name: observed_traits
        description: >-
          The part of underwriting that the outstanding loans' stressed default rates and ages explain. Only for the
          panel `loans`.
      - name: unexplained
        description: The rest of underwriting.
      - name: panel
        description: "{{ doc('state_panel') }}"
      - name: measure
        description: "{{ doc('state_measure') }}"
      - name: base_year
        description: "{{ doc('base_year') }}"
