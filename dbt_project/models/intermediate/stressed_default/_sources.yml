sources:
  - name: estimates
    description: What Python fitted on int_cohort_cells, as Parquet.
    config:
      meta:
        external_location: "read_parquet('../../estimates/{name}.parquet')"
    tables:
      - name: fits
      - name: coefficients
      - name: cell_rates
      - name: factors
      - name: cell_factors
