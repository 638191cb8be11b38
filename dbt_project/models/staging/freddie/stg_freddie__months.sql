select
    'freddie' as source,
    {{ agency_month_columns() }},
    accrued_interest,
    total_costs,
    actual_loss
from {{ source('lake', 'freddie_months') }}
