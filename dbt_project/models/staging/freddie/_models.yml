models:
  - name: stg_freddie__loans
    description: One row per origination record of a loaded Freddie Mac file, in the form of int_loan_records.
  - name: stg_freddie__months
    description: One row per monthly record in the lake's Freddie Mac files.
