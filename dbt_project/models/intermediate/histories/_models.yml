models:
  - name: int_loan_months
    description: >
      One row per monthly record of any source and any file in the lake, loaded or not. A source joins by adding its
      staging model here. Costs and losses are positive when money was lost, proceeds when money came in.
  - name: int_histories_by_file
    description: One row per loaded file and loan. This is the one pass over the monthly rows.
  - name: int_histories_to_merge
    description: One row per file and loan, for loans whose months are spread over files or repeated within one.
  - name: int_histories_combined
    description: One row per loan with a history. Each month is taken from the best-ranked file that has it.
  - name: int_history_files
    description: One row per loan with a history, with its files, the best first, and the last month that they cover.
