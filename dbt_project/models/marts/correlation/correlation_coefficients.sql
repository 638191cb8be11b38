select *
from {{ source('analyses', 'correlation_coefficients') }}
