{% set measures = {
    'hcai': 'if(is_in_hcai_population, hcai, null)',
    'hcai_borrower_risk': 'if(is_in_hcai_population, hcai_borrower_risk, null)',
    'hcai_product_risk': 'if(is_in_hcai_population, hcai_product_risk, null)',
    'hcai_normal': 'if(is_in_hcai_population, hcai_normal, null)',
    'hcai_stressed': 'if(is_in_hcai_population, hcai_stressed, null)',
    'warehouse_hcai': 'if(is_in_hcai_population, warehouse_hcai, null)',
    'hcai_of_all': 'hcai',
    'stressed_default_rate': 'stressed_default_rate',
    'shock_stressed_default_rate': 'shock_stressed_default_rate',
    'credit_score': 'if(is_credit_score_imputed, null, credit_score)',
    'cltv_pct': 'if(is_cltv_imputed, null, cltv_pct)',
    'dti_pct': 'if(is_dti_imputed, null, dti_pct)',
} %}

with tape as (
    select
        {% for name, value in measures.items() %}
            {{ totals_of(value) }} as {{ name }},
        {% endfor %}
        periods.period
    from {{ ref('tape_loans') }} as loans
    left join {{ ref('tape_market_periods') }} as periods on loans.origination_quarter = periods.origination_quarter
    group by periods.period
),

peers as (
    select
        {% for name, value in measures.items() %}
            {{ totals_of(value) }} as {{ name }},
        {% endfor %}
        period
    from {{ ref('market_peers') }}
    group by period
),

market as (
    select
        period,
        measure,
        totals.by_count / totals.weight as by_count,
        totals.by_balance / totals.amount as by_balance
    from peers unpivot (totals for measure in ({{ measures | join(', ') }}))
),

own as (
    select
        period,
        measure,
        totals.*
    from tape unpivot (totals for measure in ({{ measures | join(', ') }}))
)

-- The market's periods are weighted as the tape's are.
select
    own.measure,
    sum(own.loan_count) as loan_count,
    sum(own.by_count) / sum(own.weight) as by_count,
    sum(own.by_balance) / sum(own.amount) as by_balance,
    weighted_avg(market.by_count, own.weight) as market_by_count,
    weighted_avg(market.by_balance, own.amount) as market_by_balance
from own
left join market on {{ same_values('own', 'market', ['period', 'measure']) }}
group by own.measure
