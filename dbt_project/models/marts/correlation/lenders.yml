models:
  - name: lenders
    description: One row per seller's name, as the files spell it, with the lender that it counts under.
    columns:
      - name: seller_name
        description: As in the file. NULL where it names none.
      - name: lender
        description: With spellings and mergers folded. NULL for the agencies' own pool of small sellers.
      - name: seller
        description: "The level in the other marts: the lender, or `other` if it is small."
      - name: loan_count
        description: The fixed-rate, amortizing loans under this name.
      - name: lender_share
        description: The lender's share of all such loans.
