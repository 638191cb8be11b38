models:
  - name: leverage_price_changes
    description: >-
      One row per quarter, group, scenario other than the base, and weighting. The price changes that the scenario gives
      the loans (Fuster et al. 2016, Figure 13).
    columns:
      - name: quarter
        description: "{{ doc('stock_quarter') }}"
      - name: group_type
        description: "{{ doc('group_type') }}"
      - name: group_name
        description: "{{ doc('group_name') }}"
      - name: scenario
        description: "{{ doc('leverage_scenario') }}"
      - name: weighting
        description: "{{ doc('weighting') }}"
      - name: loan_count
        description: The loans, unweighted.
      - name: mean_price_change
        description: As a fraction. A fall is negative.
      - name: p10_price_change
        description: The 10th percentile, to the nearest 0.001.
      - name: p50_price_change
        description: The 50th percentile, to the nearest 0.001.
      - name: p90_price_change
        description: The 90th percentile, to the nearest 0.001.
