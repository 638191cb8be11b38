models:
  - name: leverage_weights
    description: >-
      One row per quarter and row of the user's population table (Fuster et al. 2016, section 2.2).
    columns:
      - name: quarter
        description: "{{ doc('stock_quarter') }}"
      - name: state
        description: The state's code.
      - name: msa
        description: The metro's code, or NULL for the rest of the state.
      - name: is_delinquent
        description: Whether 60 days late or more. NULL for both.
      - name: min_balance
        description: The lowest balance in dollars, or NULL for no floor.
      - name: min_score
        description: The lowest score, or NULL for no floor.
      - name: population_loans
        description: The loans in the population.
      - name: loan_count
        description: The loaded loans.
      - name: weight
        description: What each of them stands for. NULL where there is none.
