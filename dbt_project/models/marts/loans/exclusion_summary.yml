models:
  - name: exclusion_summary
    description: >-
      One row per segment and line of Table A.1 in Davis et al. (2022), for the built quarters. A loan counts under
      each of its reasons, and once in the total.
    data_tests:
      - unique_key:
          name: each_summary_line_is_listed_once
          arguments: {columns: [segment, reason]}
      - every_row:
          name: exclusion_shares_are_fractions
          arguments:
            condition: share between 0 and 1
    columns:
      - name: segment
        description: "{{ doc('segment') }}"
      - name: position
        description: The line's place in the table.
      - name: reason
        description: A reason to exclude, or `initial_count`, `total_excluded` or `final_count`.
      - name: description
        description: The line in words.
      - name: loan_count
        description: Origination records on this line.
      - name: share
        description: Their share of the initial count.
