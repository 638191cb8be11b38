{{ config(meta={'dagster': {'ref': {'name': 'stressed_default_index'}}}) }}

with from_loans as (
    select
        unnest([origination_quarter, left(origination_quarter, 4)]) as period,
        weight,
        stressed_default_rate
    from {{ ref('loans') }}
),

expected as (
    select
        period,
        count(*) as loan_count,
        weighted_avg(stressed_default_rate, weight) as stressed_default_rate
    from from_loans
    group by period
),

published as (
    select * from {{ ref('stressed_default_index') }}
    where segment = 'all' and purpose = 'all'
)

select expected.period
from expected
full join published on expected.period = published.period
where
    expected.loan_count is distinct from published.loan_count + published.unscored_loan_count
    or abs(coalesce(expected.stressed_default_rate, -1) - coalesce(published.stressed_default_rate, -1)) > 1e-9
