with levels as (
    select * from {{ ref('risk_levels') }}
    union all by name
    select * from {{ ref('hcai_buckets') }}
)

select
    factor,
    level,
    unnest(generate_series(lowest, highest)) as whole_value
from levels
where lowest is not null
