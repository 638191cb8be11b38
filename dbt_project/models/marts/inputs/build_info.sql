select * exclude (cohort)
from {{ ref('stg_lake__settings') }}
