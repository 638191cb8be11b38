select *
from {{ source('analyses', 'local_risk_index') }}
