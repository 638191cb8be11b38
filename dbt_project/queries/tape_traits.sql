select
    loans.loan_id as row_index,
    {{ panel_traits() }},
    sellers.lender as seller,
    loans.amount,
    {{ has_level_payments('loans') }} as has_level_payments
from {{ ref('stg_tape__loans') }} as loans
left join {{ ref('int_state_traits') }} as places on loans.state = places.state
left join {{ ref('int_sellers_folded') }} as sellers on loans.seller_name = sellers.seller_name
