models:
  - name: int_loan_records
    description: >
      The loan model: one row per origination record of any source, duplicates included. A source joins by adding a
      staging model with these columns. file_id and line_number identify a record; the others are described on
      marts.loans.
  - name: int_loans_deduplicated
    description: One row per loan, naming the record that speaks for it.
  - name: int_quarters_hashed
    description: One row per origination quarter with loans, with a hash of the records that speak for them.
  - name: int_quarters_fingerprinted
    description: One row per origination quarter. Its fingerprint changes whenever its screened loans would.
  - name: int_loans_screened
    description: >
      One row per loan, with every reason to exclude it. A quarter whose fingerprint has changed is replaced whole.
    data_tests:
      - unique_key:
          name: each_loan_is_screened_once
          arguments: {columns: [source, loan_id]}
  - name: int_loans_completed
    description: One row per loan of a built or cohort quarter that passed the filters, completed and bucketed.
  - name: int_bucket_values
    description: One row per bucketed factor and whole value, so that bucketing is a join on equal values.
    data_tests:
      - unique_key:
          name: buckets_do_not_overlap
          arguments: {columns: [factor, whole_value]}
  - name: int_loans_passed
    description: One row per loan that passed the filters, as reported. `score` runs the models from here on a tape.
