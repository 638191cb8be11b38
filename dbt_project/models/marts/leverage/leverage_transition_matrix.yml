models:
  - name: leverage_transition_matrix
    description: >-
      One row per calibration, score bucket and CLTV bucket (Fuster et al. 2016, Figure 16). The score is that at the
      start, the CLTV that at the end.
    columns:
      - name: calibration
        description: "{{ doc('leverage_calibration') }}"
      - name: credit_score_bucket
        description: "{{ doc('leverage_score_bucket') }}"
      - name: cltv_bucket
        description: "{{ doc('leverage_cltv_bucket') }}"
      - name: transition_rate
        description: The share of balances that is 90 days late or has defaulted 24 months on. The stress test uses this.
      - name: method
        description: "`observed`, or `published` where the rate is the paper's."
      - name: observed_rate
        description: The loaded loans' own rate, however few they are.
      - name: loan_count
        description: The loans that are in the cell in any month.
      - name: month_count
        description: The starting months in which it has loans.
