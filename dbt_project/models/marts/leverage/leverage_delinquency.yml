models:
  - name: leverage_delinquency
    description: >-
      One row per quarter, group, CLTV band and score bucket that has loans with a known status (Fuster et al. 2016,
      Figure 10).
    columns:
      - name: quarter
        description: "{{ doc('stock_quarter') }}"
      - name: group_type
        description: "{{ doc('group_type') }}"
      - name: group_name
        description: "{{ doc('group_name') }}"
      - name: cltv_band
        description: A band of leverage_bands, or `all`.
      - name: credit_score_bucket
        description: A bucket of the matrix, `<660`, `>=660` or `all`, by the score of 12 months before.
      - name: loan_count
        description: The loans, unweighted.
      - name: balance
        description: Their first-lien balance in dollars, weighted.
      - name: serious_delinquency_rate
        description: The share of that balance that is 90 days late or more.
      - name: serious_delinquency_rate_by_count
        description: The same share of the loans.
