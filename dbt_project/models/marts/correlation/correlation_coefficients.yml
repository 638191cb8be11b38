models:
  - name: correlation_coefficients
    description: One row per sample, model and coefficient of the panel logit (Ventura and Varotto 2023, Table 8).
    columns:
      - name: sample
        description: "{{ doc('panel_sample') }}"
      - name: model
        description: "{{ doc('panel_model') }}"
      - name: term
        description: "{{ doc('term') }}"
      - name: level
        description: "{{ doc('term_level') }}"
      - name: reference_level
        description: "{{ doc('reference_level') }}"
      - name: is_crisis_term
        description: True for the term's interaction with the crisis. That of `constant` is the crisis dummy.
      - name: estimate
        description: In log odds. DTI, LTV and rates are in percentage points, and growth is a fraction.
      - name: standard_error
        description: "{{ doc('robust_error') }}"
      - name: p_value
        description: "{{ doc('p_value') }}"
      - name: reason
        description: "Why there is no estimate: `no_loans`, `separation` or `collinearity`."
