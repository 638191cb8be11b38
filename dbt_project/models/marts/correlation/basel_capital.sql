select *
from {{ source('analyses', 'basel_capital') }}
order by trait, level
