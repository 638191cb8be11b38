with losses as (
    select * from {{ source('shocks', 'losses') }}
    union all by name
    select * from {{ source('pinned', 'shocks') }}
)

select
    area_type,
    area_code,
    area_name,
    year,
    trend_growth,
    max_below_trend,
    stress_loss,
    deepest_year,
    house_price_index,
    trend_index,
    stressed_index,
    trend_first_year,
    trend_last_year,
    is_cpi_projected,
    price_frequency
from losses
qualify row_number() over (partition by area_type, area_code, year order by pinned_release nulls last) = 1
order by area_type, area_code, year
