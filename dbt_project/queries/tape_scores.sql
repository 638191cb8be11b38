select
    loans.loan_id as row_index,
    loans.hcai_normal,
    loans.hcai_stressed,
    loans.hcai,
    loans.hcai_borrower_risk,
    loans.hcai_product_risk,
    loans.is_risky_product,
    loans.is_in_hcai_population,
    loans.warehouse_hcai,
    loans.warehouse_hcai_loan_count,
    loans.stressed_default_rate,
    loans.shock_cltv_pct,
    loans.shock_stressed_default_rate,
    periods.period as market_period,
    by_rate.percentile_pct as stressed_default_percentile_pct,
    by_hcai.percentile_pct as hcai_percentile_pct,
    notes.note
from {{ ref('tape_loans') }} as loans
inner join {{ ref('tape_notes') }} as notes on loans.loan_id = notes.loan_id
left join {{ ref('tape_market_periods') }} as periods on loans.origination_quarter = periods.origination_quarter
left join {{ ref('tape_percentiles') }} as by_rate
    on
        by_rate.measure = 'stressed_default_rate'
        and periods.period = by_rate.period
        and loans.stressed_default_rate = by_rate.value
left join {{ ref('tape_percentiles') }} as by_hcai
    on by_hcai.measure = 'hcai' and periods.period = by_hcai.period and loans.hcai = by_hcai.value
