select
    scenario,
    state,
    msa,
    price_change
from {{ source('leverage', 'scenarios') }}
order by all
