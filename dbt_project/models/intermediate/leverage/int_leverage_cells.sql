{{
    config(
        materialized='in_batches',
        meta={
            'loans': 'int_stock_loans',
            'totals': ['loan_count', 'weight_total', 'balance_total', 'value_by_count', 'value_by_balance'],
        },
    )
}}
-- depends_on: {{ ref('int_stock_loans') }}

{% set place = 'loans.month, loans.state, loans.segment' %}

with transitions as (
    select
        *,
        1 as weight
    from {{ ref('int_stock_followed') }}
    where
        is_matrix_month
        and outcome in ('late', 'not_late')
        and credit_score_bucket is not null
        and cltv_bucket is not null
)

select
    'scenario' as facet,
    {{ place }},
    loans.scenario,
    loans.cltv_band,
    loans.cltv_bucket,
    loans.credit_score_bucket,
    loans.is_late,
    {{ cell_totals() }}
from {{ ref('int_stock_stressed') }} as loans
group by all

union all by name
select
    'price_change' as facet,
    {{ place }},
    loans.scenario,
    round(1000 * loans.price_change)::integer as bin,
    {{ cell_totals('loans.price_change') }}
from {{ ref('int_stock_stressed') }} as loans
where loans.scenario != 'base' and loans.price_change is not null
group by all

{% for ratio in ['ltv', 'cltv'] %}
    union all by name
    select
        '{{ ratio }}' as facet,
        {{ place }},
        round(loans.{{ ratio }}_pct)::integer as bin,
        loans.{{ ratio }}_pct + 1e-8 >= 100 as is_underwater,
        {{ cell_totals('loans.' ~ ratio ~ '_pct / 100') }}
    from {{ ref('int_stock_weighted') }} as loans
    group by all
{% endfor %}

union all by name
select
    'junior' as facet,
    {{ place }},
    loans.junior_balance > 0 as has_junior_lien,
    {{ cell_totals('loans.junior_balance / loans.balance') }}
from {{ ref('int_stock_weighted') }} as loans
group by all

-- By the score of a year before, since falling behind lowers a score (Fuster et al. 2016, section 3.3).
union all by name
select
    'delinquency' as facet,
    {{ place }},
    cltvs.band as cltv_band,
    scores.bucket as credit_score_bucket,
    loans.is_late,
    {{ cell_totals() }}
from {{ ref('int_stock_weighted') }} as loans
{{ join_leverage_level('cltvs', 'cltv', 'loans.cltv_pct') }}
{{ join_leverage_level('scores', 'credit_score', 'loans.lagged_credit_score') }}
group by all

union all by name
select
    'outcome' as facet,
    {{ place }},
    followed.cltv_band,
    followed.cltv_bucket,
    followed.credit_score_bucket,
    followed.outcome,
    {{ cell_totals(balance='loans.balance') }}
from {{ ref('int_stock_weighted') }} as loans
left join {{ ref('int_stock_followed') }} as followed on {{ same_values('loans', 'followed', ['loan_key', 'month']) }}
where loans.is_late is not true and loans.credit_score is not null
group by all

union all by name
select
    'basis' as facet,
    loans.month,
    loans.segment,
    if(loans.cltv_pct is null, null, loans.area_type) as area_type,
    if(loans.cltv_pct is null, null, loans.frequency) as frequency,
    loans.is_scheduled,
    loans.is_junior_implied,
    loans.is_score_original,
    {{ cell_totals(balance='coalesce(loans.balance, 0)') }}
from (
    select
        *,
        1 as weight
    from {{ ref('int_stock_marked') }}
    where month % 3 = 2
) as loans
group by all

union all by name
select
    'transition' as facet,
    month,
    cltv_bucket,
    credit_score_bucket,
    outcome,
    {{ cell_totals() }}
from transitions
group by all

union all by name
select
    'transition_loans' as facet,
    cltv_bucket,
    credit_score_bucket,
    count(distinct loan_key) as loan_count
from transitions
group by all
