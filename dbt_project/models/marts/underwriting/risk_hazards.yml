models:
  - name: risk_hazards
    description: One row per hazard behind the local risk index, and economic term.
    columns:
      - name: basis
        description: "{{ doc('index_basis') }}"
      - name: hazard
        description: "`default`, or `prepayment` among the loans that did not default."
      - name: term
        description: "`updated_ltv` and `unemployment`, in percentage points, or `price_growth`, as a fraction."
      - name: event_count
        description: The defaults or prepayments that it was fitted on.
      - name: estimate
        description: In log odds.
      - name: standard_error
        description: "{{ doc('robust_error') }}"
