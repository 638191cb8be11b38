models:
  - name: state_underwriting_decomposition
    description: >-
      One row per state, year, loan group and model, with the change in foreclosures since the base year, in logs.
    data_tests:
      - unique_key:
          name: state_underwriting_decomposition_has_no_repeats
          arguments: {columns: [state, year, loan_group, model]}
    columns:
      - name: state
        description: A postal code.
      - name: year
        description: The year in which the loans were observed.
      - name: loan_group
        description: "{{ doc('loan_group') }}"
      - name: model
        description: "{{ doc('lag_model') }}"
      - name: actual
        description: The change in the state's log rate.
      - name: economic_conditions
        description: That less underwriting. It includes the state's residual.
      - name: underwriting
        description: The nation's. The model has none for a state.
      - name: explained_by_index
        description: The part of economic_conditions that the state's own index explains.
      - name: panel
        description: "{{ doc('state_panel') }}"
      - name: measure
        description: "{{ doc('state_measure') }}"
      - name: base_year
        description: "{{ doc('base_year') }}"
