models:
  - name: vintage_statistics
    description: >-
      One row per origination year and measure, for the fixed-rate, amortizing loans (Ventura and Varotto 2023, Table
      1).
    columns:
      - name: year
        description: "{{ doc('year') }}"
      - name: measure
        description: "`credit_score`, `ltv_pct`, `dti_pct`, `interest_rate_pct` or `amount`."
      - name: loan_count
        description: The loans that report it. Nothing is imputed.
      - name: percentile_5
        description: The lowest value with 5% of them at or below it.
      - name: mean
        description: Each loan counts alike.
      - name: sd
        description: The sample standard deviation.
      - name: percentile_95
        description: The lowest value with 95% at or below it.
