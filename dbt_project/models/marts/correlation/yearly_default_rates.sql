with counts as (
    select
        cells.year::integer as year,
        cells.trait,
        coalesce(cells.level, buckets.level, 'unknown') as level,
        sum(cells.loan_count)::bigint as loan_count,
        sum(cells.default_count)::bigint as default_count,
        coalesce(sum(cells.loan_count) filter (where cells.is_full_year), 0)::bigint as full_year_loan_count,
        coalesce(sum(cells.default_count) filter (where cells.is_full_year), 0)::bigint as full_year_default_count
    from {{ ref('int_default_rate_cells') }} as cells
    left join {{ ref('panel_buckets') }} as buckets
        on
            cells.trait = buckets.trait
            and cells.rounded_up > coalesce(buckets.above, -1e9) and cells.rounded_up <= coalesce(buckets.up_to, 1e9)
    group by all
)

select
    counts.year,
    counts.trait,
    counts.level,
    counts.loan_count,
    counts.default_count,
    counts.default_count / counts.loan_count as default_rate,
    counts.full_year_loan_count,
    counts.full_year_default_count,
    published.defaults / published.active_loans as published_default_rate
from counts
left join {{ ref('published_freddie_default_rates') }} as published
    on counts.year = published.year and counts.trait = 'source' and counts.level = 'freddie'
order by all
