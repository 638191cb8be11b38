{% set factors = {'credit_score': 'credit score', 'dti': 'DTI', 'documentation': 'documentation'} %}
{% set names = {'cltv_pct': 'CLTV', 'purpose': 'purpose', 'occupancy': 'occupancy', 'amortization': 'amortization'} %}

with loans as (
    select
        loans.*,
        cells.cltv as own_cltv,
        cells.ltv as own_ltv,
        cells.lien = 'junior' as is_junior_lien
    from {{ ref('tape_loans') }} as loans
    inner join {{ ref('tape_rows') }} as cells on loans.loan_id = cells.loan_id
)

-- What holds for the whole tape is said once, not here. But a warehouse that must not be quoted marks each row, since
-- the rows travel without the warnings.
select
    loans.loan_id,
    concat_ws(
        '; ',
        'outside the HCAI''s population: ' || loans.outside_hcai_reason,
        {% for column, factor in imputed_factors().items() if factor in factors %}
            if(
                (loans.{{ column }} is null or loans.is_{{ factor }}_imputed)
                and '{{ factor }}' not in {{ absent_fields }}
                {% if factor == 'dti' %}and loans.hcai_dti_bucket = 'average'{% endif %},
                'no {{ factors[factor] }}: the HCAI takes the average',
                null
            ),
        {% endfor %}
        {% for column, factor in imputed_factors().items() %}
            '{{ factors.get(factor) or names[column] }} imputed as '
            || if(loans.is_{{ factor }}_imputed, regexp_replace(loans.{{ column }}::varchar, '\.0$', ''), null),
        {% endfor %}
        if(
            loans.own_cltv is null and 'cltv' not in {{ absent_fields }},
            'no CLTV: the HCAI takes the average' || if(loans.own_ltv is null, '', ', and the rest the LTV'),
            null
        ),
        if(loans.own_cltv < loans.own_ltv - 1, 'the CLTV is used, though it is under the LTV', null),
        if(loans.rate_type is null, 'no rate type: the HCAI takes it as fixed', null),
        if(loans.is_fixed_period_unknown, 'adjustable with no fixed period: the HCAI takes it as risky', null),
        'no stressed default rate: ' || case
            when loans.stressed_default_rate is not null or not market.has_stressed_rates then null
            when loans.segment is null then 'segment unknown'
            when loans.is_refinance is null then 'purpose unknown'
            when loans.rate_type is null then 'rate type unknown'
            when loans.term_group is null then 'term unknown'
            when loans.unscored_reason = 'no default table'
                then 'the warehouse has no table for its segment, purpose and product'
            else loans.unscored_reason
        end,
        if(loans.is_rate_borrowed, 'rated as the baseline product, which borrow_baseline_for allows', null),
        'the indexes leave such loans out: ' || nullif(concat_ws(', ', {{ out_of_scope_reasons() }}), ''),
        'no shock rate: ' || case
            when loans.shock_stressed_default_rate is not null or loans.stressed_default_rate is null then null
            when not market.has_shocks then null
            when loans.stress_loss is null then 'no house prices for its place and year'
            else 'no shock table for its product'
        end,
        case
            when market.has_periods and loans.origination_month is null then 'no percentile: no origination date'
            when not periods.is_own then 'set against the market of ' || periods.period || ', for want of its own'
        end,
        market.caution
    ) as note
from loans
cross join {{ ref('market_traits') }} as market
cross join {{ ref('stg_lake__settings') }} as settings
left join {{ ref('states') }} as states on loans.state = states.state
left join {{ ref('tape_market_periods') }} as periods on loans.origination_quarter = periods.origination_quarter
