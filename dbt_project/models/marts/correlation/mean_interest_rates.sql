select
    origination_quarter,
    count(interest_rate_pct) as loan_count,
    {{ mean_of('interest_rate_pct', '1') }} as mean_rate_pct
from {{ ref('int_loans_screened') }} as loans
where {{ is_in_panel_population('loans') }}
group by origination_quarter
order by origination_quarter
