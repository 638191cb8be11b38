models:
  - name: logit_fits
    description: One row per logit, for each segment with cohort loans.
    data_tests:
      - unique_key:
          name: each_logit_is_listed_once
          arguments: {columns: [segment, purpose, model]}
    columns:
      - name: segment
        description: "{{ doc('segment') }}"
      - name: purpose
        description: "{{ doc('purpose') }}"
      - name: model
        description: "{{ doc('logit_model') }}"
      - name: loan_count
        description: Cohort loans that it was fitted on.
      - name: default_count
        description: "{{ doc('default_count') }}"
      - name: method
        description: "`maximum_likelihood`, `penalised` or `none`."
      - name: reason
        description: Why it was penalised, or not fitted.
