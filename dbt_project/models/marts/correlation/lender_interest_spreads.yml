models:
  - name: lender_interest_spreads
    description: >-
      One row per segment, with what lenders' pricing of correlation adds to the interest on a 30-year loan of $300,000
      at 5.5% (Ventura and Varotto 2023, Figures 9 to 13).
    columns:
      - name: trait
        description: "{{ doc('panel_trait') }}"
      - name: level
        description: One of its levels or grid values, or `all`. `updated_ltv` is here the LTV at origination.
      - name: lender_count
        description: The lenders that are compared, which are those with 200 loans in the regression. `other` is one.
      - name: combination_count
        description: The combinations of the other traits.
      - name: without_spread_count
        description: Those for which fewer than two lenders have a correlation.
      - name: mean_spread
        description: The mean over the rest of the dearest lender's lifetime interest less the cheapest's, in dollars.
      - name: sd_spread
        description: Its standard deviation.
      - name: max_spread
        description: The highest.
