models:
  - name: hcai_volumes
    description: >-
      One row per period and channel. The loaded loans of the HCAI's population by product, beside the market's in Li
      and Goodman (2014), Table A.3.
    columns:
      - name: period
        description: "{{ doc('period') }}"
      - name: frequency
        description: "{{ doc('frequency') }}"
      - name: channel
        description: "{{ doc('hcai_channel') }}"
      - name: loan_count
        description: Loaded loans of the population.
      - name: weighted_loan_count
        description: The sum of their weights.
      - name: risky_loan_count
        description: That sum over the risky products.
      - name: non_risky_loan_count
        description: That sum over the other products.
      - name: amount
        description: Their original amounts, in dollars.
      - name: channel_share
        description: The channel's share of the loaded loans.
      - name: risky_share
        description: The share of the channel's loans that are risky products.
      - name: share_of_risky_loans
        description: The channel's share of the loaded risky loans. NULL if there are none.
      - name: share_of_non_risky_loans
        description: Its share of the others.
      - name: index_share
        description: The channel's weight in the index's `all`.
      - name: published_loan_count
        description: The whole market's loans in the channel and period. NULL outside 1998 to 2013.
      - name: published_channel_share
        description: The channel's share of the whole market.
      - name: published_risky_share
        description: The share of the whole channel's loans that were risky products.
      - name: is_synthetic
        description: "{{ doc('is_synthetic') }}"
