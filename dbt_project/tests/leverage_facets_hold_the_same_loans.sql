{{ config(meta={'dagster': {'ref': {'name': 'int_leverage_cells'}}}) }}

-- A join that repeated or lost loans would show as a facet with another total.
with totals as (
    select
        month,
        facet,
        sum(loan_count) as loan_count
    from {{ ref('int_leverage_cells') }}
    where facet in ('scenario', 'ltv', 'cltv', 'junior', 'delinquency')
    group by month, facet, scenario
)

select month
from totals
group by month
having min(loan_count) != max(loan_count)
