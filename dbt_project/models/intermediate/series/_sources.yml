sources:
  - name: analyses
    description: What Python made of the series and of the loan-year panel, as Parquet.
    config:
      meta:
        external_location: "read_parquet('../../estimates/analyses/{name}.parquet')"
    tables:
      - name: bands
      - name: regressions
      - name: adjusted
      - name: changes
      - name: predictions
      - name: model_fits
      - name: importances
      - name: nodes
      - name: correlation_fits
      - name: correlation_coefficients
      - name: correlation_effects
      - name: default_correlations
      - name: pooled_correlations
      - name: pricing_fits
      - name: pricing_coefficients
      - name: lender_interest_spreads
      - name: basel_capital
      - name: risk_hazards
      - name: local_risk_index
      - name: state_foreclosures
      - name: underwriting_fits
      - name: underwriting_coefficients
      - name: underwriting_decomposition
      - name: state_underwriting_decomposition
