select *
from {{ source('analyses', 'pricing_fits') }}
