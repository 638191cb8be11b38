select
    calibration as basis,
    segment,
    purpose,
    {{ risk_factors() | join(', ') }},
    table_default_rate,
    adjustment_factor,
    stressed_default_rate,
    is_borrowed
from {{ ref('int_cells_scored') }}
where calibration != 'other_cohort'
order by all
