models:
  - name: leverage_bands
    description: >-
      One row per quarter, group, scenario and CLTV band (Fuster et al. 2016, Figures 4, 6 and 14).
    columns:
      - name: quarter
        description: "{{ doc('stock_quarter') }}"
      - name: group_type
        description: "{{ doc('group_type') }}"
      - name: group_name
        description: "{{ doc('group_name') }}"
      - name: scenario
        description: "{{ doc('leverage_scenario') }}"
      - name: cltv_band
        description: "{{ doc('cltv_band') }}"
      - name: loan_count
        description: The loans, unweighted.
      - name: share
        description: Their share of the balance.
      - name: share_by_count
        description: Their share of the loans.
