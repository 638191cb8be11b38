{{ config(materialized='ephemeral') }}

with by_quarter as (
    select
        loans.origination_quarter,
        segments.hcai_channel as channel,
        loans.credit_score,
        {{ exact_sum('loans.weight') }}::double as weight
    from {{ ref('loans') }} as loans
    inner join {{ ref('segments') }} as segments on loans.segment = segments.segment
    where loans.is_in_hcai_population and loans.credit_score is not null and not loans.is_credit_score_imputed
    group by all
),

by_score as (
    select
        members.period,
        members.channel,
        by_quarter.credit_score,
        {{ exact_sum('members.scale * by_quarter.weight') }} as weight
    from by_quarter
    {{ join_hcai_members('by_quarter') }}
    group by all
),

running as (
    select
        *,
        2 * sum(weight) over (partition by period, channel order by credit_score)
        - sum(weight) over (partition by period, channel) as past_half
    from by_score
)

select
    period,
    channel,
    (min(credit_score) filter (where past_half >= 0) + min(credit_score) filter (where past_half > 0))
    / 2 as median_credit_score
from running
group by all
