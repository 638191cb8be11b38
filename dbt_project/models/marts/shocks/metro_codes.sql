select
    msa,
    area_code
from {{ source('shocks', 'metro_codes') }}
order by msa
