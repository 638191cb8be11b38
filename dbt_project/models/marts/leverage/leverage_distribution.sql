with cells as (
    select
        {{ group_key() | join(', ') }},
        credit_score_bucket,
        cltv_bucket,
        sum(loan_count)::bigint as loan_count,
        sum(weight_total) as weight_total,
        sum(balance_total) as balance_total
    from ({{ grouped_cells('scenario', ['scenario', 'credit_score_bucket', 'cltv_bucket', 'is_late']) }})
    where scenario = 'base' and is_late is not true and credit_score_bucket is not null
    group by all
),

totals as (
    select
        {{ group_key() | join(', ') }},
        sum(weight_total) as weight_total,
        sum(balance_total) as balance_total
    from cells
    group by all
)

select
    {{ columns_of('totals', group_key()) }},
    grid.credit_score_bucket,
    grid.cltv_bucket,
    coalesce(cells.loan_count, 0) as loan_count,
    coalesce(cells.balance_total, 0) / totals.balance_total as share,
    coalesce(cells.weight_total, 0) / totals.weight_total as share_by_count
from totals
cross join {{ ref('published_transition_matrix') }} as grid
left join cells
    on
        {{ same_values('totals', 'cells', group_key()) }}
        and {{ same_values('grid', 'cells', ['credit_score_bucket', 'cltv_bucket']) }}
order by all
