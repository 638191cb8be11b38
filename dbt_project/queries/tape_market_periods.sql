-- A loan is set against its own quarter, else its year, else the nearest period that has enough loans.
with quarters as (
    select
        origination_quarter,
        min(date_trunc('quarter', origination_month)) + interval 1 month as month
    from {{ ref('tape_loans') }}
    where origination_month is not null
    group by origination_quarter
)

select
    quarters.origination_quarter,
    periods.period,
    starts_with(quarters.origination_quarter, periods.period) as is_own
from quarters
cross join {{ ref('market_periods') }} as periods
qualify row_number() over (
    partition by quarters.origination_quarter
    order by
        is_own desc,
        abs(datediff('month', quarters.month, periods.last_month)) * (not is_own)::integer asc,
        len(periods.period) desc,
        periods.period asc
) = 1
