select *
from {{ source('analyses', 'lender_interest_spreads') }}
