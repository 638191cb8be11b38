select *
from {{ source('analyses', 'underwriting_coefficients') }}
