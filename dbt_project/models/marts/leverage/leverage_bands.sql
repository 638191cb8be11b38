with cells as (
    select * from ({{ grouped_cells('scenario', ['scenario', 'cltv_band']) }})
    where cltv_band is not null
),

totals as (
    select
        {{ group_key() | join(', ') }},
        scenario,
        sum(weight_total) as weight_total,
        sum(balance_total) as balance_total
    from cells
    group by all
)

select
    {{ columns_of('totals', group_key()) }},
    totals.scenario,
    bands.band as cltv_band,
    coalesce(cells.loan_count, 0) as loan_count,
    coalesce(cells.balance_total, 0) / totals.balance_total as share,
    coalesce(cells.weight_total, 0) / totals.weight_total as share_by_count
from totals
inner join {{ ref('leverage_buckets') }} as bands on bands.factor = 'cltv'
left join cells on {{ same_values('totals', 'cells', group_key() + ['scenario']) }} and bands.band = cells.cltv_band
order by {{ columns_of('totals', group_key()) }}, totals.scenario, bands.lowest
