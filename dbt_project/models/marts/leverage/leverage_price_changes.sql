with bins as (
    {{ grouped_cells('price_change', ['scenario', 'bin']) }}
)

select
    {{ group_key() | join(', ') }},
    scenario,
    weighting,
    sum(loan_count)::bigint as loan_count,
    {% for percentile in [10, 50, 90] %}
        min(bin) filter (where share_up_to >= {{ percentile / 100 }}) / 1000 as p{{ percentile }}_price_change,
    {% endfor %}
    sum(value_total) / sum(mass) as mean_price_change
from ({{ cumulated('bins', group_key() + ['scenario']) }})
group by all
order by all
