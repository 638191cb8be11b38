select *
from {{ source('analyses', 'risk_hazards') }}
