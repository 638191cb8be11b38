models:
  - name: junior_lien_matches
    description: >-
      One row per junior lien of the user's files and loan of its borrower (Fuster et al. 2016, section 8.1).
    columns:
      - name: lien_id
        description: The lien's id.
      - name: source
        description: "{{ doc('source') }}"
      - name: loan_id
        description: The first lien's id. NULL where none was found.
      - name: amount
        description: The junior lien's original amount, else its first balance.
      - name: is_matched
        description: Whether it counts in the loan's CLTV.
      - name: matched_until
        description: Its last month there, if a rule parts them once the borrower takes another first mortgage.
      - name: reason
        description: The rule that parts them, or why no loan was found.
      - name: named_id
        description: The loan id or borrower id that the file gives.
