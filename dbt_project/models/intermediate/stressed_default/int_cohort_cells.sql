select
    segment,
    purpose,
    {{ risk_factors() | join(', ') }},
    count(*) as loan_count,
    -- A decimal sum is the same in any order.
    sum(expected_default::decimal(18, 12))::double as default_count
from {{ ref('int_cohort_loans') }}
where has_every_factor
group by all
