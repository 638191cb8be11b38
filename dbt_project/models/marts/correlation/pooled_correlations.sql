select *
from {{ source('analyses', 'pooled_correlations') }}
