select
    factor,
    level,
    unnest(generate_series(lowest, highest)) as whole_value
from {{ ref('risk_levels') }}
where lowest is not null
