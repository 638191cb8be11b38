select *
from {{ source('analyses', 'underwriting_decomposition') }}
