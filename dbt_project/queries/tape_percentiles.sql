{% set fewest_loans = 30 %}

with peers as (
    select
        period,
        unnest(['stressed_default_rate', 'hcai']) as measure,
        unnest([stressed_default_rate, if(is_in_hcai_population, hcai, null)]) as value,
        weight
    from {{ ref('market_peers') }}
),

steps as (
    select
        period,
        measure,
        value,
        sum(weight) / sum(sum(weight)) over whole as share,
        sum(sum(weight)) over (whole order by value) / sum(sum(weight)) over whole as share_up_to
    from peers
    where value is not null
    group by period, measure, value
    window whole as (partition by period, measure)
    qualify sum(count(*)) over whole >= {{ fewest_loans }}
),

own as (
    select distinct
        periods.period,
        unnest(['stressed_default_rate', 'hcai']) as measure,
        unnest([loans.stressed_default_rate, loans.hcai]) as value
    from {{ ref('tape_loans') }} as loans
    inner join {{ ref('tape_market_periods') }} as periods on loans.origination_quarter = periods.origination_quarter
)

-- Loans with the same rate count half.
select
    own.*,
    round(100 * coalesce(steps.share_up_to - if(own.value = steps.value, steps.share / 2, 0), 0), 6) as percentile_pct
from own
asof left join steps on {{ same_values('own', 'steps', ['period', 'measure']) }} and own.value >= steps.value
semi join steps as known on {{ same_values('own', 'known', ['period', 'measure']) }}
where own.value is not null
