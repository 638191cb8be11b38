with passed as (
    select
        origination_quarter,
        count(*) as passed_count
    from {{ ref('int_loans_screened') }}
    where len(exclusion_reasons) = 0
    group by origination_quarter
),

histories as (
    select
        loans.origination_quarter,
        count(*) as history_count
    from {{ ref('int_loans_deduplicated') }} as loans
    semi join {{ ref('loan_outcomes') }} as outcomes on {{ same_values('loans', 'outcomes', ['source', 'loan_id']) }}
    where not loans.is_renumbered
    group by loans.origination_quarter
)

select
    quarters.origination_quarter,
    quarters.loan_count - quarters.renumbered_count as loan_count,
    quarters.is_requested as is_built,
    quarters.is_in_cohort,
    coalesce(histories.history_count, 0) as history_count,
    coalesce(passed.passed_count, 0) as passed_count
from {{ ref('int_quarters_fingerprinted') }} as quarters
left join passed on quarters.origination_quarter = passed.origination_quarter
left join histories on quarters.origination_quarter = histories.origination_quarter
where quarters.origination_quarter != 'unknown'
order by quarters.origination_quarter
