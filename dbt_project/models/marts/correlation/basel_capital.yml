models:
  - name: basel_capital
    description: >-
      One row per segment of the loans at risk in the panel's last whole year, with Basel's capital requirement at their
      implied correlations and at 15%.
    columns:
      - name: trait
        description: "{{ doc('panel_trait') }}"
      - name: level
        description: "{{ doc('panel_level') }}"
      - name: year
        description: The loans are as they opened it.
      - name: loan_count
        description: The loans with a correlation. Every mean is over these, by balance.
      - name: without_correlation_count
        description: The other loans with every value.
      - name: balance
        description: That of the first, in dollars.
      - name: loss_given_default
        description: The setting. Both requirements are in proportion to it.
      - name: long_run_pd
        description: The mean chance of default in a year outside the crisis, at the reference age.
      - name: downturn_pd
        description: That in the crisis.
      - name: implied_correlation
        description: The mean of the loans' own.
      - name: capital_at_implied
        description: Basel's K at those, as a share of the balance.
      - name: capital_at_basel
        description: K at a correlation of 15%.
