select *
from {{ source('analyses', 'underwriting_fits') }}
