select *
from {{ source('analyses', 'correlation_effects') }}
