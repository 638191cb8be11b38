select
    segment,
    purpose,
    model,
    factor,
    level,
    coefficient,
    loan_count,
    taken_from
from {{ source('estimates', 'coefficients') }}
