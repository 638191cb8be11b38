with prices as (
    select
        area_code as state,
        frequency,
        if(frequency = 'year', year, {{ quarter_number('period') }} - 1) as period_number,
        year,
        house_price_index as price
    from {{ source('economy', 'house_prices') }}
    where area_type = 'state'
),

years as (
    select distinct
        state,
        year
    from prices
),

quarters as (
    select
        state,
        year,
        unnest(generate_series(4 * year, 4 * year + 3)) as quarter
    from years
),

levels as (
    select
        quarters.state,
        quarters.quarter,
        quarterly.price as quarterly_price,
        -- Not interpolated: that would put part of next year's prices into this year's last quarter.
        annual.price as annual_price,
        jobless.unemployment_rate_pct as unemployment
    from quarters
    left join prices as quarterly
        on
            quarters.state = quarterly.state and quarterly.frequency = 'quarter'
            and quarters.quarter = quarterly.period_number
    left join prices as annual
        on quarters.state = annual.state and annual.frequency = 'year' and quarters.year = annual.period_number
    left join {{ source('economy', 'unemployment_rates') }} as jobless
        on quarters.state = jobless.state and {{ month_number('jobless.month') }} = 3 * quarters.quarter + 2
)

select
    levels.*,
    coalesce(levels.quarterly_price / earlier.quarterly_price, levels.annual_price / earlier.annual_price) - 1
        as price_growth,
    levels.unemployment / nullif(earlier.unemployment, 0) - 1 as unemployment_growth
from levels
left join levels as earlier on levels.state = earlier.state and levels.quarter = earlier.quarter + 4
