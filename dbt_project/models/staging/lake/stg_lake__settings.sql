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
    if(
        cohort_first_year = cohort_last_year,
        cohort_first_year::varchar,
        cohort_first_year || '-' || cohort_last_year
    ) as cohort
from {{ source('lake', 'settings') }}
