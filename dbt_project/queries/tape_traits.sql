select
    loans.loan_id as row_index,
    {{ panel_traits() }},
    coalesce(sellers.lender, if(loans.seller_name is null, null, 'other')) as seller,
    loans.amount,
    -- A date that was assumed says nothing of the market in which the rate was set.
    if('origination_date' in {{ absent_fields }}, null, loans.interest_rate_pct - quarters.mean_rate_pct)::double
        as excess_rate,
    {{ has_level_payments('loans') }} as has_level_payments,
    case
        when given.lien = 'junior' then 'a junior lien'
        when given.current_months_delinquent >= 3 then 'already 90 days late'
    end as outside_reason
from {{ ref('int_loans_passed') }} as loans
inner join {{ ref('tape_rows') }} as given on loans.loan_id = given.loan_id
left join {{ ref('int_state_traits') }} as places on loans.state = places.state
left join {{ ref('int_sellers_folded') }} as sellers on loans.seller_name = sellers.seller_name
left join {{ ref('mean_interest_rates') }} as quarters
    on loans.origination_quarter = quarters.origination_quarter and quarters.loan_count >= 30
