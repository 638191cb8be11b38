models:
  - name: hcai_tables
    description: >-
      One row per calibration, scenario and cell or margin of the HCAI's lookup tables. Filter on calibration.
    data_tests:
      - every_row:
          name: hcai_cells_have_a_rate_or_no_method
          arguments:
            condition: >-
              if(method is null, default_rate is null, default_rate between 0 and 1)
    columns:
      - name: calibration
        description: "{{ doc('hcai_calibration') }}"
      - name: scenario
        description: "`normal` (loans of 2001-02) or `stressed` (2005-06)."
      - name: product
        description: "`non_risky` or `risky`."
      - name: dti_bucket
        description: "{{ doc('hcai_dti_bucket') }}"
      - name: cltv_bucket
        description: "{{ doc('hcai_cltv_bucket') }}"
      - name: credit_score_bucket
        description: "{{ doc('hcai_credit_score_bucket') }}"
      - name: default_rate
        description: The share ever 90 days late. The published ones are rounded to whole percents, some to 0.
      - name: method
        description: >-
          `published`; `observed`; `blended` for a thin cell; `scaled_published` for an empty one. NULL while a cohort
          is missing.
      - name: loan_count
        description: The cohort's loans in the cell. NULL in the published tables.
      - name: default_count
        description: Those of them that were ever 90 days late.
      - name: is_synthetic
        description: "{{ doc('is_synthetic') }}"
