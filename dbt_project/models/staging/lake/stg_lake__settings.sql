{{ config(materialized='table') }}

select
    version,
    fingerprint,
    is_synthetic,
    freddie_non_standard_documentation,
    min_ltv_pct,
    max_cltv_pct,
    cohort_first_year,
    cohort_last_year,
    min_cell_loans,
    borrow_baseline_for,
    other_cohort_first_year,
    other_cohort_last_year,
    repeats as imputation_repeats,
    min_donors as imputation_min_donors,
    seed as imputation_seed,
    future_inflation,
    trend_last_year,
    last_early_year as refinance_last_early_year,
    last_year as refinance_last_year,
    significance_level as refinance_significance_level,
    hcai_min_cell_loans,
    pinned_release,
    leverage_matrix_first_year,
    leverage_matrix_last_year,
    leverage_min_cell_loans,
    leverage_peak_first_year,
    leverage_price_falls_pct,
    if(
        cohort_first_year = cohort_last_year,
        cohort_first_year::varchar,
        cohort_first_year || '-' || cohort_last_year
    ) as cohort
from {{ source('lake', 'settings') }}
