-- depends_on: {{ ref('int_loans_screened') }}

select
    origination_quarter,
    loan_count - renumbered_count as loan_count,
    is_requested as is_built,
    is_in_cohort
from {{ ref('int_quarters_fingerprinted') }}
where origination_quarter != 'unknown'
order by origination_quarter
