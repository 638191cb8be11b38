with loaded as (
    select
        members.period,
        members.frequency,
        members.channel,
        sum(cells.loan_count)::bigint as loan_count,
        {{ exact_sum('cells.weight') }}::double as weighted_loan_count,
        {{ exact_sum('if(cells.is_risky_product, cells.weight, 0)') }}::double as risky_loan_count,
        {{ exact_sum('if(cells.is_risky_product, 0, cells.weight)') }}::double as non_risky_loan_count,
        {{ exact_sum('cells.amount') }}::double as amount
    from {{ ref('int_hcai_cells') }} as cells
    {{ join_hcai_members('cells') }}
    group by all
),

scales as (
    select distinct
        period,
        own_channel as channel,
        scale
    from {{ ref('int_hcai_members') }}
    where channel = 'all'
)

-- The total is the largest value of its partition.
select
    loaded.*,
    loaded.weighted_loan_count / max(loaded.weighted_loan_count) over whole as channel_share,
    loaded.risky_loan_count / loaded.weighted_loan_count as risky_share,
    loaded.risky_loan_count / nullif(max(loaded.risky_loan_count) over whole, 0) as share_of_risky_loans,
    loaded.non_risky_loan_count / nullif(max(loaded.non_risky_loan_count) over whole, 0) as share_of_non_risky_loans,
    coalesce(scales.scale, 1) * loaded.weighted_loan_count / max(loaded.weighted_loan_count) over whole as index_share
from loaded
left join scales on {{ same_values('loaded', 'scales', ['period', 'channel']) }}
window whole as (partition by loaded.period)
