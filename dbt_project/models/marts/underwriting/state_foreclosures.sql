select *
from {{ source('analyses', 'state_foreclosures') }}
