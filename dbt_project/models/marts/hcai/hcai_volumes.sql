with quarters as (
    select * from {{ ref('int_hcai_market') }}
    union all by name
    select
        origination_quarter,
        'all' as channel,
        loan_count,
        risky_pct / 100 as risky_share
    from {{ ref('published_hcai_market') }}
),

published as (
    select
        periods.period,
        quarters.channel,
        {{ exact_sum('quarters.loan_count') }}::double as loan_count,
        {{ mean_of('quarters.loan_count * quarters.risky_share', 'quarters.loan_count') }} as risky_share
    from quarters
    cross join unnest([quarters.origination_quarter, left(quarters.origination_quarter, 4)]) as periods (period)
    group by all
)

select
    volumes.*,
    round(published.loan_count)::bigint as published_loan_count,
    published.loan_count / whole.loan_count as published_channel_share,
    published.risky_share as published_risky_share,
    settings.is_synthetic
from {{ ref('int_hcai_volumes') }} as volumes
cross join {{ ref('stg_lake__settings') }} as settings
left join published on {{ same_values('volumes', 'published', ['period', 'channel']) }}
left join published as whole on volumes.period = whole.period and whole.channel = 'all'
where volumes.frequency != 'era'
order by volumes.frequency, volumes.period, volumes.channel
