with cells as (
    select
        cells.* exclude (cltv_band, credit_score_bucket),
        cells.cltv_band as own_band,
        unnest([cells.credit_score_bucket, scores.band, 'all']) as credit_score_bucket
    from ({{ grouped_cells('delinquency', ['cltv_band', 'credit_score_bucket', 'is_late']) }}) as cells
    left join {{ ref('leverage_buckets') }} as scores
        on scores.factor = 'credit_score' and cells.credit_score_bucket = scores.bucket
    where cells.is_late is not null
)

select
    {{ group_key() | join(', ') }},
    cltv_band,
    credit_score_bucket,
    sum(loan_count)::bigint as loan_count,
    sum(balance_total) / 100 as balance,
    {{ share_of('balance_total', 'is_late') }} as serious_delinquency_rate,
    {{ share_of('weight_total', 'is_late') }} as serious_delinquency_rate_by_count
from (
    select
        *,
        unnest([own_band, 'all']) as cltv_band
    from cells
) as banded
where credit_score_bucket is not null
group by all
order by all
