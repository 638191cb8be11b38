with loans as (
    select
        if(cohort = 'main', 'cltv', 'other_cohort') as calibration,
        *
    from {{ ref('int_calibration_loans') }}
    union all by name
    -- Davis et al. (2022), section 6.1: the same tables, with the shock CLTV in the CLTV's place.
    select
        'shock_cltv' as calibration,
        * replace (shock_cltv_bucket as cltv_bucket)
    from {{ ref('int_calibration_loans') }}
    where cohort = 'main' and shock_cltv_bucket is not null
),

own as (
    select
        calibration,
        segment,
        purpose,
        {{ risk_factors() | join(', ') }},
        count(*) as loan_count,
        -- A decimal sum is the same in any order.
        sum(expected_default::decimal(18, 12))::double as default_count
    from loans
    where has_every_factor
    group by all
)

{{ unless_pinned('own', 'cohort_cells') }}
