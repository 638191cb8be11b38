select
    {{ quarter_name('(month // 3)') }} as quarter,
    segment,
    coalesce(area_type, 'none') as area_type,
    coalesce(frequency, 'none') as frequency,
    sum(loan_count)::bigint as loan_count,
    {% for flag, name in [
        ('is_scheduled', 'scheduled_balance'), ('is_junior_implied', 'implied_junior'), ('is_score_original', 'original_score')
    ] %}
        sum(if({{ flag }}, loan_count, 0))::bigint as {{ name }}_count,
    {% endfor %}
    sum(balance_total) / 100 as balance
from {{ ref('int_leverage_cells') }}
where facet = 'basis'
group by all
order by all
