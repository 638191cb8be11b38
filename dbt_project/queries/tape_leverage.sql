with latest as (
    select max(quarter) - {{ held_quarters }} as quarter from {{ source('leverage', 'prices') }}
)

select
    loans.loan_key as row_index,
    marked.balance,
    marked.ltv_pct as updated_ltv_pct,
    marked.cltv_pct as updated_cltv_pct,
    if(marked.cltv_pct is null, null, marked.area_type || ' by ' || marked.frequency) as house_price_index,
    if(marked.cltv_pct is null, null, {{ quarter_name('least(marked.quarter, latest.quarter)') }})
        as house_price_quarter,
    case
        when marked.cltv_pct is null
            then 'no updated CLTV: ' || case
                when loans.origination is null then 'no origination date'
                when loans.as_of is null then 'no as-of date'
                when loans.as_of < loans.origination then 'made after its as-of date'
                when marked.loan_key is null then 'not outstanding'
                when loans.original_value is null then 'no amount or no LTV'
                when marked.balance is null then 'no balance, and no rate or term to schedule one'
                else 'no house prices for its place and dates'
            end
        else nullif(concat_ws(
            '; ',
            if(marked.is_scheduled and 'current_balance' not in {{ absent_fields }}, 'balance as scheduled', null),
            if(marked.quarter > latest.quarter, 'house prices held at ' || house_price_quarter, null),
            if(marked.is_late, 'no projection: already 90 days late', null),
            if(marked.credit_score is null, 'no projection: no credit score', null)
        ), '')
    end as leverage_note
from {{ ref('int_stock_batch') }} as loans
cross join latest
left join {{ ref('int_stock_marked') }} as marked on loans.loan_key = marked.loan_key
