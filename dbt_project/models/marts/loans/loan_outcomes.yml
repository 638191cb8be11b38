models:
  - name: loan_outcomes
    description: >-
      One row per loan with a history or with its outcome on a tape, before filters, whether or not its origination
      record is loaded.
    data_tests:
      - unique_key:
          name: each_loan_has_one_outcome
          arguments: {columns: [source, loan_id]}
      - every_row:
          name: default_is_180_days_late_or_a_loss
          arguments:
            condition: >-
              is_default is not distinct from
              coalesce(was_180_days_late or ended_in_loss, if(months_observed is null, is_default, null))
      - every_row:
          name: lateness_is_nested
          arguments:
            condition: was_180_days_late is not true or coalesce(was_90_days_late, months_observed is null)
      - every_row:
          name: months_observed_fit_the_history
          arguments:
            condition: last_month is null or months_observed between 1 and datediff('month', first_month, last_month) + 1
    columns:
      - name: source
        description: "{{ doc('source') }}"
      - name: loan_id
        description: "{{ doc('loan_id') }}"
      - name: months_observed
        description: Distinct months with a row. NULL where a tape states the outcome.
      - name: was_90_days_late
        description: Ever three or more payments behind, or taken by the lender (REO).
      - name: was_180_days_late
        description: Ever six or more payments behind, or taken by the lender (REO).
      - name: ended_in_loss
        description: >-
          Ended with less than full repayment, by a third-party sale, short sale, REO or note sale. NULL for an
          unknown zero-balance code.
      - name: is_default
        description: Ever 180 days late, or ended in a loss. NULL where the history cannot tell.
      - name: first_month
        description: The first month with a row.
      - name: last_month
        description: The last month with a row.
      - name: has_status
        description: Whether any month says how late the loan was. NULL where a tape's columns give the outcome.
      - name: first_90_days_late_month
        description: The month in which the loan first was 90 days late.
      - name: first_180_days_late_month
        description: The month in which the loan first was 180 days late.
      - name: ending_code
        description: The agency's zero-balance code, or a tape's ending. NULL for a loan that has not ended.
      - name: ending
        description: That code in words.
      - name: msa
        description: The metro area on the first monthly row, in Fannie Mae's two-file form.
      - name: was_late_only_in_forbearance
        description: The loan was in forbearance in every month in which it was 180 days late. It is still a default.
      - name: is_censored
        description: >-
          The history shows no default and no known ending, and cannot be followed to its source's last month.
      - name: has_origination
        description: Whether the loan's origination record is loaded.
