models:
  - name: correlation_fits
    description: One row per sample and model of the panel logit (Ventura and Varotto 2023, Table 8).
    columns:
      - name: sample
        description: "{{ doc('panel_sample') }}"
      - name: model
        description: "{{ doc('panel_model') }}"
      - name: status
        description: "`converged`, or why there are no coefficients: `too_few_defaults`, `separated` or `not_converged`."
      - name: reference_age
        description: The age in years at which Model 3's PDs are worked out.
      - name: loan_year_count
        description: The rows with every value, in years that the files cover to December.
      - name: default_count
        description: Their defaults.
      - name: crisis_default_count
        description: Those in the crisis.
      - name: vintage_count
        description: The origination years among them.
      - name: separated_count
        description: The rows that are predicted perfectly. They are left out of the fit and of the figures below.
      - name: coefficient_count
        description: The coefficients that the other rows determine.
      - name: log_likelihood
        description: At its maximum.
      - name: pseudo_r_squared
        description: McFadden's.
      - name: auroc
        description: The chance that a default is ranked above another row, within the sample.
      - name: gini
        description: Twice that, less one.
