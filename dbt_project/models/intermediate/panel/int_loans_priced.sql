{{ config(materialized='view') }}

select
    loans.* exclude (loan_key, channel),
    coalesce(loans.channel, 'unknown') as channel,
    economy.price_growth,
    economy.unemployment_growth,
    {{ has_every_trait('loans') }} and (
        loans.credit_score + loans.ltv + loans.dti + loans.excess_rate + economy.price_growth
        + economy.unemployment_growth
    ) is not null as is_complete
from {{ ref('int_loan_traits') }} as loans
left join {{ ref('int_state_economy') }} as economy
    on loans.state = economy.state and loans.origination_quarter = economy.quarter
