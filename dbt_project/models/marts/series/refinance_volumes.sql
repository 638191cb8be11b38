with quarters as (
    select
        source,
        origination_quarter,
        year(origination_month) as year,
        count(*) as loan_count,
        bool_or(dataset = 'sample') as has_sample,
        {{ exact_sum('if(is_refinance, weight, 0)') }} as refinance_count
    from {{ ref('int_loans_completed') }}
    -- A tape's count is one lender's or one vendor's, not the market's.
    where is_requested and dataset != 'tape'
    group by all
),

-- The agencies' slowest quarters have over a tenth of the loans of their busiest. Far fewer are other files' strays.
judged as (
    select
        *,
        loan_count * 25 >= max(loan_count) over (partition by source) as is_full,
        -- Fannie Mae acquires many of a quarter's loans in the next, and files them there.
        source = 'fannie' and origination_quarter = max(origination_quarter) over (partition by source) as is_unfinished
    from quarters
),

incomplete as (
    select vintages.year
    from {{ ref('published_vintages') }} as vintages
    cross join {{ ref('stg_lake__settings') }} as settings
    where vintages.statistic = 'loan_count' and vintages.ratio < 0.9 and not settings.is_synthetic
),

years as (
    select
        year,
        sum(refinance_count)::double as refinance_count,
        case
            when year > (select settings.refinance_last_year from {{ ref('stg_lake__settings') }} as settings)
                then 'the setting last_year is earlier'
            when bool_or(has_sample) then 'sample files are no volumes'
            when count(*) filter (where is_full) < 4 * (select count(distinct every.source) from quarters as every)
                then 'some source lacks a quarter'
            when bool_or(is_unfinished) then 'later files will add loans'
            when year in (select incomplete.year from incomplete) then 'under 90% of the published loans are loaded'
            when sum(refinance_count) = 0 then 'no refinances'
        end as unusable_reason
    from judged
    group by year
),

stock as (
    select * from {{ source('economy', 'mortgage_stock') }}
),

-- Davis et al. (2022), footnote 28: a line between surveys. Beyond the table, its nearest year stands.
scaled as (
    select
        years.*,
        coalesce(
            earlier.mortgage_stock + (later.mortgage_stock - earlier.mortgage_stock)
            * (years.year - 1 - earlier.year) / (later.year - earlier.year),
            earlier.mortgage_stock,
            later.mortgage_stock
        ) as prior_year_stock
    from years
    asof left join stock as earlier on years.year - 1 >= earlier.year
    asof left join stock as later on years.year - 1 < later.year
),

volumes as (
    select
        *,
        if(unusable_reason is null, refinance_count / coalesce(prior_year_stock, 1), null) as volume
    from scaled
)

select
    year,
    refinance_count,
    prior_year_stock,
    if(prior_year_stock is null, null, volume) as share_of_stock,
    volume / (select avg(every.volume order by every.year) from volumes as every) as relative_volume,
    unusable_reason
from volumes
order by year
