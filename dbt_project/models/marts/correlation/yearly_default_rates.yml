models:
  - name: yearly_default_rates
    description: >-
      One row per calendar year, trait and level of the loan-year panel (Ventura and Varotto 2023, Tables 5 to 7).
    columns:
      - name: year
        description: The year in which the loans were at risk.
      - name: trait
        description: >-
          A trait of the loans, or `all`. Under `missing_value`, the level `none` is the rows that the logit can use.
      - name: level
        description: "{{ doc('panel_level') }}"
      - name: loan_count
        description: The loans that were reported in the year, and had never been 90 days late before it.
      - name: default_count
        description: Those that first became 90 days late in it, or ended in a loss.
      - name: default_rate
        description: The one over the other. It is too low in a year that the files do not cover to December.
      - name: full_year_loan_count
        description: The loans whose files cover the year to December.
      - name: full_year_default_count
        description: Their defaults.
      - name: published_default_rate
        description: The paper's Table 5, for all of Freddie Mac's loans, in that source's rows.
