models:
  - name: leverage_scenarios
    description: >-
      One row per scenario of the user's and place. A metro's row stands for each code that a loan there may have.
    columns:
      - name: scenario
        description: Its name, in lower case and with underscores.
      - name: state
        description: The state, on a state's row.
      - name: msa
        description: The metro code, on a metro's row. A row with neither is for every other place.
      - name: price_change
        description: As a fraction. A fall is negative.
