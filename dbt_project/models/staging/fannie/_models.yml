models:
  - name: stg_fannie__loans
    description: One row per origination record of a loaded Fannie Mae file, in the form of int_loan_records.
  - name: stg_fannie__months
    description: One row per monthly record in the lake's Fannie Mae files.
