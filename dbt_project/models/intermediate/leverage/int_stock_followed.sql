{{ config(materialized='ephemeral') }}

-- Fuster et al. (2016), section 4.2: the standing 24 months on, or at the last month of a loan that defaults sooner.
select
    starts.loan_key,
    starts.month,
    starts.is_matrix_month,
    starts.balance,
    scores.bucket as credit_score_bucket,
    case
        when starts.month + 24 > starts.last_month then starts.exit
        when ends.is_late then 'late'
        when not ends.is_late then 'not_late'
        else 'lost'
    end as outcome,
    -- Where prices stop sooner, only the early defaults would have a CLTV at their end.
    if(starts.last_priced_quarter >= starts.quarter + 8, cltvs.band, null) as cltv_band,
    if(starts.last_priced_quarter >= starts.quarter + 8, cltvs.bucket, null) as cltv_bucket
from {{ ref('int_stock_marked') }} as starts
left join {{ ref('int_stock_marked') }} as ends
    on starts.loan_key = ends.loan_key and ends.month = least(starts.month + 24, starts.last_month)
{{ join_leverage_level('cltvs', 'cltv', 'ends.cltv_pct') }}
{{ join_leverage_level('scores', 'credit_score', 'starts.credit_score') }}
where
    starts.is_followed
    and not starts.is_late
    and starts.balance is not null
    and (starts.is_matrix_month or starts.month % 3 = 2)
