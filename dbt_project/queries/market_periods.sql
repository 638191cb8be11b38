{% set enough_loans = 100 %}

with quarters as (
    select
        origination_quarter,
        count(*) as loan_count
    from {{ ref('market_loans') }}
    group by origination_quarter
),

periods as (
    select
        *,
        unnest([origination_quarter, left(origination_quarter, 4)]) as period,
        make_date(left(origination_quarter, 4)::integer, 3 * right(origination_quarter, 1)::integer - 1, 1) as month
    from quarters
)

select
    period,
    max(month) as last_month
from periods
group by period
having sum(loan_count) >= {{ enough_loans }}
