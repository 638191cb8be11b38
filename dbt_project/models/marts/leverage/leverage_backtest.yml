models:
  - name: leverage_backtest
    description: >-
      One row per row of leverage_stress_test whose loans can be followed for 24 months, with what then happened.
    columns:
      - name: quarter
        description: "{{ doc('stock_quarter') }}"
      - name: group_type
        description: "{{ doc('group_type') }}"
      - name: group_name
        description: "{{ doc('group_name') }}"
      - name: calibration
        description: "{{ doc('leverage_calibration') }}"
      - name: scenario
        description: "{{ doc('leverage_scenario') }}"
      - name: loan_count
        description: The loans of the stress test.
      - name: followed_loan_count
        description: Those that had a score, were known to be under 90 days late, and whose files run on for 24 months.
      - name: followed_share
        description: Their share of the balance that was projected. Under 0.9, the realized figures are NULL.
      - name: projected_delinquency_rate
        description: As in leverage_stress_test.
      - name: realized_delinquency_rate
        description: Of the followed balance that was neither prepaid nor lost, the share that was late or had defaulted.
      - name: projected_delinquency_rate_by_count
        description: As in leverage_stress_test.
      - name: realized_delinquency_rate_by_count
        description: The realized rate, each loan counted alike.
      - name: rate_at_realized_prices
        description: The matrix on that same balance at its CLTVs of 24 months on. Its gap to the realized rate is the matrix's own. NULL where prices stop sooner.
      - name: underwater_share
        description: As in leverage_stress_test.
      - name: realized_underwater_share
        description: The share of that same balance that was underwater 24 months on.
      - name: prepaid_share
        description: The share of the followed balance that was prepaid.
      - name: lost_share
        description: The share that left another way, or whose history stopped, while under 90 days late.
      - name: is_out_of_sample
        description: True where the matrix rests only on months before the quarter.
