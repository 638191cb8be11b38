{% set cell = ['credit_score_bucket', 'cltv_bucket'] %}

-- Fuster et al. (2016), section 4.2 and footnote 30: by balance within a month, then the plain mean of the months.
with months as (
    select
        {{ cell | join(', ') }},
        month,
        {{ share_of('balance_total', "outcome = 'late'") }} as rate
    from {{ ref('int_leverage_cells') }}
    where facet = 'transition'
    group by all
),

observed as (
    select
        {{ columns_of('months', cell) }},
        sizes.loan_count,
        count(months.rate) as month_count,
        {{ exact_sum('months.rate') }}::double / count(months.rate) as observed_rate
    from months
    inner join {{ ref('int_leverage_cells') }} as sizes
        on sizes.facet = 'transition_loans' and {{ same_values('months', 'sizes', cell) }}
    group by all
),

published as (
    select
        'published' as calibration,
        {{ cell | join(', ') }},
        (transition_rate_pct::decimal(4, 1) * 0.01)::double as transition_rate,
        'published' as method
    from {{ ref('published_transition_matrix') }}
),

own as (
    select
        'warehouse' as calibration,
        {{ columns_of('published', cell) }},
        if(observed.loan_count >= settings.leverage_min_cell_loans, 'observed', 'published') as own_method,
        if(own_method = 'observed', observed.observed_rate, published.transition_rate) as transition_rate,
        observed.observed_rate,
        coalesce(observed.loan_count, 0) as loan_count,
        coalesce(observed.month_count, 0) as month_count
    from published
    cross join {{ ref('stg_lake__settings') }} as settings
    left join observed on {{ same_values('published', 'observed', cell) }}
)

select * exclude (pinned_release)
from (
    select * from published
    union all by name
    select * rename (own_method as method) from own
    where not exists (select 1 from {{ source('pinned', 'transitions') }})
    union all by name
    select * from {{ source('pinned', 'transitions') }}
)
order by all
