{{ config(materialized='ephemeral') }}

{% for channel in ['fvr', 'gse', 'pp'] %}
    select
        origination_quarter,
        '{{ channel }}' as channel,
        loan_count * {{ channel }}_share_pct / 100 as loan_count,
        {{ channel }}_risky_pct / 100 as risky_share
    from {{ ref('published_hcai_market') }}
    {{ 'union all' if not loop.last }}
{% endfor %}
