select *
from {{ source('analyses', 'state_underwriting_decomposition') }}
