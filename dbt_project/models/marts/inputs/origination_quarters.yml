models:
  - name: origination_quarters
    description: One row per quarter from 1990 to the day of the build.
    data_tests:
      - unique_key:
          name: each_quarter_is_listed_once
          arguments: {columns: [origination_quarter]}
    columns:
      - name: origination_quarter
        description: "{{ doc('origination_quarter') }}"
      - name: loan_count
        description: Distinct loans loaded, before filters.
      - name: is_built
        description: Whether a build has asked for the quarter. Only then are its loans in the other marts.
      - name: is_in_cohort
        description: Whether its loans calibrate the default tables, built or not.
      - name: history_count
        description: Those of its loans that have a history or a stated outcome.
      - name: passed_count
        description: Those of its loans that pass the filters.
