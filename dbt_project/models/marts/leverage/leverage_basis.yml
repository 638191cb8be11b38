models:
  - name: leverage_basis
    description: >-
      One row per quarter, segment and kind of house price index that served. Unweighted.
    columns:
      - name: quarter
        description: "{{ doc('stock_quarter') }}"
      - name: segment
        description: "{{ doc('segment') }}"
      - name: area_type
        description: "`zip3`, `county`, `msa` or `state`; or `none` for loans that lack prices or a balance, and are in no figure."
      - name: frequency
        description: The index's, `quarter` or `year`, or `none`.
      - name: loan_count
        description: The outstanding loans.
      - name: scheduled_balance_count
        description: Those whose balance is the scheduled one.
      - name: implied_junior_count
        description: Those whose junior balance, if any, is that implied at origination.
      - name: original_score_count
        description: Those whose score is that at origination.
      - name: balance
        description: Their first-lien balance in dollars.
