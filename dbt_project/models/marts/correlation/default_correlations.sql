select *
from {{ source('analyses', 'default_correlations') }}
