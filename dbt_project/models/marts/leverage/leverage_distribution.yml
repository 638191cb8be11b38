models:
  - name: leverage_distribution
    description: >-
      One row per quarter, group, score bucket and CLTV bucket, of loans with a score that are not 90 days late, at the
      quarter's prices (Fuster et al. 2016, Figure 11).
    columns:
      - name: quarter
        description: "{{ doc('stock_quarter') }}"
      - name: group_type
        description: "{{ doc('group_type') }}"
      - name: group_name
        description: "{{ doc('group_name') }}"
      - name: credit_score_bucket
        description: "{{ doc('leverage_score_bucket') }}"
      - name: cltv_bucket
        description: "{{ doc('leverage_cltv_bucket') }}"
      - name: loan_count
        description: The loans, unweighted.
      - name: share
        description: Their share of the balance.
      - name: share_by_count
        description: Their share of the loans.
