models:
  - name: pricing_fits
    description: >-
      One row per regression of the excess rate, on the loans made after the crisis (Ventura and Varotto 2023, Table
      12).
    columns:
      - name: model
        description: "{{ doc('pricing_model') }}"
      - name: status
        description: "`fitted` or `too_few_loans`."
      - name: loan_count
        description: The loans with every value and a correlation.
      - name: without_correlation_count
        description: Those with every value that are left out for lack of a correlation.
      - name: r_squared
        description: The share of the excess rate's variance that it explains.
      - name: adjusted_r_squared
        description: The same, adjusted for the number of coefficients.
      - name: aic
        description: Akaike's criterion, under normal errors.
      - name: same_slope_p_value
        description: Wald's test that the lenders with 200 loans have the same slope on the correlation.
