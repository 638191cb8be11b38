select
    periods.period,
    loans.*
from {{ ref('market_loans') }} as loans
cross join unnest([loans.origination_quarter, left(loans.origination_quarter, 4)]) as periods (period)
semi join {{ ref('tape_market_periods') }} as wanted on periods.period = wanted.period
