models:
  - name: mean_interest_rates
    description: One row per origination quarter, with the rate that a loan's excess rate is measured from.
    columns:
      - name: origination_quarter
        description: "{{ doc('origination_quarter') }}"
      - name: loan_count
        description: The fixed-rate, amortizing loans that report a rate.
      - name: mean_rate_pct
        description: Their mean. Each counts alike.
