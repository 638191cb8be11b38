models:
  - name: vintage_shares
    description: >-
      One row per origination year, trait and level, for the fixed-rate, amortizing loans (Ventura and Varotto 2023,
      Tables 2 and 3).
    columns:
      - name: year
        description: "{{ doc('year') }}"
      - name: trait
        description: A trait of the loans, like `purpose` or `seller`.
      - name: level
        description: One of its values, or `unknown`.
      - name: loan_count
        description: The year's loans with it.
      - name: share
        description: Their share of the year's loans.
