{{ config(materialized='view') }}

select
    loans.*,
    years.* exclude (loan_key),
    years.year - loans.vintage as age,
    if(
        age = 0,
        loans.ltv,
        loans.ltv * years.balance / loans.amount
        / coalesce(opening.quarterly_price / made.quarterly_price, opening.annual_price / made.annual_price)
    ) as updated_ltv,
    opening.price_growth,
    opening.unemployment,
    opening.unemployment_growth,
    case
        when updated_ltv + opening.price_growth is null and loans.ltv + years.balance is not null then 'house_prices'
        when opening.unemployment_growth is null then 'unemployment'
        when loans.credit_score is null then 'credit_score'
        when loans.dti is null then 'dti'
        when updated_ltv + loans.excess_rate is null or not {{ has_every_trait('loans') }} then 'other'
        else 'none'
    end as missing_value
from {{ ref('int_panel_balances') }} as years
inner join {{ ref('int_loan_traits') }} as loans on years.loan_key = loans.loan_key
left join {{ ref('int_state_economy') }} as opening
    on loans.state = opening.state and opening.quarter = 4 * years.year - 1
left join {{ ref('int_state_economy') }} as made
    on loans.state = made.state and loans.origination_quarter = made.quarter
