models:
  - name: pricing_coefficients
    description: >-
      One row per model and coefficient of the excess rate's regressions (Ventura and Varotto 2023, Table 12).
    columns:
      - name: model
        description: "{{ doc('pricing_model') }}"
      - name: term
        description: >-
          `constant`, a number, a trait, or `correlation*seller` for a lender's slope less the reference lender's.
      - name: level
        description: "{{ doc('term_level') }}"
      - name: reference_level
        description: "{{ doc('reference_level') }}"
      - name: estimate
        description: In percentage points of interest. The correlation and growth are fractions.
      - name: standard_error
        description: "{{ doc('robust_error') }}"
      - name: p_value
        description: "{{ doc('p_value') }}"
      - name: reason
        description: "Why there is no estimate: `no_loans` or `collinearity`."
