select *
from {{ source('analyses', 'pricing_coefficients') }}
