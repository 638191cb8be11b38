{% set measures = {
    'hcai': 'hcai_weight',
    'hcai_borrower_risk': 'hcai_weight',
    'hcai_product_risk': 'hcai_weight',
    'warehouse_hcai': 'hcai_weight',
    'stressed_default_rate': 'weight',
    'shock_stressed_default_rate': 'weight',
} %}

with judged as (
    select
        *,
        ({{ bars }}) is not true as is_kept,
        coalesce(({{ grouping }})::varchar, 'unknown') as group_name
    from {{ ref(loans_model) }}
    where {{ inside }}
),

-- Each loan keeps the weight that it has in the index, so a channel that loses loans loses share.
loans as (
    select
        judged.*,
        if(judged.is_in_hcai_population, judged.weight * coalesce(scales.scale, 1), null) as hcai_weight
    from judged
    left join {{ ref('segments') }} as segments on judged.segment = segments.segment
    left join channel_scales as scales
        on
            left(judged.origination_quarter, {{ period_length }}) = scales.period
            and segments.hcai_channel = scales.channel
)

select
    if(grouping(group_name) = 1, 'all', group_name) as group_label,
    {% for ending, size in {'': '1', '_by_balance': 'amount'}.items() %}
        {% for name, weight in measures.items() %}
            [
                weighted_avg({{ name }}, {{ weight }} * {{ size }}),
                weighted_avg({{ name }}, if(is_kept, {{ weight }} * {{ size }}, null))
            ] as {{ name }}{{ ending }},
        {% endfor %}
    {% endfor %}
    [count(*), count(*) filter (where is_kept)] as loan_count,
    [fsum(amount), fsum(amount * is_kept::integer)] as balance
from loans
group by rollup (group_name)
having count(*) > 0
order by grouping(group_name) desc, group_name asc
