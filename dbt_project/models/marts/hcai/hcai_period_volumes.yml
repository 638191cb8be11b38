models:
  - name: hcai_period_volumes
    description: >-
      One row per period of the paper, channel and measure of volume, as in Li and Goodman (2014), Tables 2 and 3.
    columns:
      - name: period
        description: "{{ doc('hcai_era') }}"
      - name: channel
        description: "{{ doc('hcai_channel') }}"
      - name: measure
        description: A column of hcai_volumes.
      - name: period_total
        description: The measure over all the period's loaded loans.
      - name: quarter_min
        description: The lowest of its quarters.
      - name: quarter_median
        description: The median of its quarters.
      - name: quarter_max
        description: The highest of its quarters.
      - name: quarter_mean
        description: The mean of its quarters.
      - name: quarter_count
        description: Quarters of the period that have loans.
      - name: is_synthetic
        description: "{{ doc('is_synthetic') }}"
