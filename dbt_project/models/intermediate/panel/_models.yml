models:
  - name: int_panel_lives
    description: One row per fixed-rate, amortizing loan with a history, with the years in which it was at risk.
  - name: int_panel_balances
    description: One row per loan and year at risk, with the balance that the year opened with, and its outcome.
  - name: int_state_traits
    description: One row per state, with its region and whether lenders have recourse there.
  - name: int_state_economy
    description: One row per state and quarter, with house prices, unemployment and their growth over a year.
  - name: int_seller_names
    description: One row per seller's name as the files spell it.
  - name: int_sellers_folded
    description: The same, with the lender that it counts under.
  - name: int_loan_traits
    description: One row per fixed-rate, amortizing loan, with what was known of it when it was made.
  - name: int_loan_years
    description: >-
      The loan-year panel of Ventura and Varotto (2023): one row per loan and calendar year, up to its first default.
      Every column but is_default, is_prepaid and is_full_year was known before the year's outcome.
  - name: int_default_rate_cells
    description: One row per year, trait and level or value, with loans and defaults.
  - name: int_loans_priced
    description: One row per fixed-rate, amortizing loan, with its state's economy in the quarter in which it was made.
  - name: int_foreclosure_cells
    description: >-
      One row per loan group, state, year and age, with the loans that opened the year and had never been 180 days late,
      and those that then were, or ended in a loss.
