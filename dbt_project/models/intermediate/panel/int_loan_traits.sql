with loans as (
    select * from {{ ref('int_loans_screened') }} as screened
    where {{ is_in_panel_population('screened') }}
)

select
    lives.loan_key,
    loans.source,
    loans.loan_id,
    year(loans.origination_month)::smallint as vintage,
    ({{ month_number('loans.origination_month') }} // 3)::smallint as origination_quarter,
    {{ panel_traits() }},
    coalesce(lenders.seller, 'other') as seller,
    loans.channel,
    loans.amount,
    loans.interest_rate_pct::double as interest_rate,
    -- Ventura and Varotto (2023), equation 6.
    loans.interest_rate_pct::double - quarters.mean_rate_pct as excess_rate
from loans
inner join {{ ref('mean_interest_rates') }} as quarters on loans.origination_quarter = quarters.origination_quarter
left join {{ ref('int_panel_lives') }} as lives on {{ same_values('loans', 'lives', ['source', 'loan_id']) }}
left join {{ ref('int_state_traits') }} as places on loans.state = places.state
left join {{ ref('lenders') }} as lenders on loans.seller_name = lenders.seller_name
-- So that a range of keys reads only its own part of the table.
order by lives.loan_key
