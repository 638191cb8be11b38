select *
from {{ source('analyses', 'correlation_fits') }}
order by sample, model
