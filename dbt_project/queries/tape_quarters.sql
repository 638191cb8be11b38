select distinct
    origination_quarter,
    true as is_requested,
    false as is_in_cohort,
    false as is_in_other_cohort
from {{ ref('int_loans_passed') }}
