{{ config(materialized='ephemeral') }}

{% set kept = ['loan_key', 'month', 'state', 'segment', 'balance', 'weight', 'credit_score', 'is_late', 'cltv_pct'] %}

with own as (
    select * from {{ source('leverage', 'scenarios') }}
),

places as (
    select distinct
        state,
        msa
    from {{ ref('int_stock_weighted') }}
),

own_changes as (
    select
        places.*,
        elsewhere.scenario,
        coalesce(metros.price_change, states.price_change, elsewhere.price_change) as price_change
    from places
    inner join own as elsewhere on elsewhere.state is null and elsewhere.msa is null
    left join own as metros on elsewhere.scenario = metros.scenario and places.msa = metros.msa
    left join own as states on elsewhere.scenario = states.scenario and places.state = states.state
),

changes as (
    {% for scenario in ['base'] + papers_price_changes() %}
        select
            {{ kept | join(', ') }},
            '{{ scenario }}' as scenario,
            {{ '0' if loop.first else scenario }} as price_change
        from {{ ref('int_stock_weighted') }}
        union all
    {% endfor %}
    select
        {{ columns_of('loans', kept) }},
        own_changes.scenario,
        own_changes.price_change
    from {{ ref('int_stock_weighted') }} as loans
    inner join own_changes
        on loans.state is not distinct from own_changes.state and loans.msa is not distinct from own_changes.msa
),

-- Fuster et al. (2016), section 4.1: balances and scores stay as they are.
stressed as (
    select * replace (cltv_pct / (1 + price_change) as cltv_pct)
    from changes
)

select
    stressed.*,
    cltvs.band as cltv_band,
    cltvs.bucket as cltv_bucket,
    scores.bucket as credit_score_bucket
from stressed
{{ join_leverage_level('cltvs', 'cltv', 'stressed.cltv_pct') }}
{{ join_leverage_level('scores', 'credit_score', 'stressed.credit_score') }}
