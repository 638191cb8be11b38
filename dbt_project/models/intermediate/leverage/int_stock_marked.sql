{{ config(materialized='ephemeral') }}

with owed as (
    select
        months.* exclude (balance, junior_balance, current_credit_score, lagged_credit_score),
        months.month // 3 as quarter,
        loans.segment,
        loans.state,
        loans.msa,
        loans.original_value,
        -- A masked or missing balance is the scheduled one.
        coalesce(
            months.balance,
            case
                when loans.is_interest_only then loans.amount
                when loans.interest_rate_pct is not null and loans.term_months is not null
                    then {{ scheduled_balance('loans', 'months.month') }}
                when months.month <= loans.origination + 12 then loans.amount
            end
        ) as balance,
        months.balance is null as is_scheduled,
        coalesce(months.junior_balance, juniors.junior_balance, loans.implied_junior_balance) as junior_balance,
        coalesce(months.junior_balance, juniors.junior_balance) is null as is_junior_implied,
        coalesce(months.current_credit_score, loans.original_credit_score) as credit_score,
        months.current_credit_score is null as is_score_original,
        coalesce(months.lagged_credit_score, loans.original_credit_score) as lagged_credit_score
    from {{ ref('int_stock_months') }} as months
    inner join {{ ref('int_stock_batch') }} as loans on months.loan_key = loans.loan_key
    left join {{ ref('int_stock_junior_balances') }} as juniors
        on {{ same_values('months', 'juniors', ['loan_key', 'month']) }}
),

-- For a local series that is too short for a scenario.
state_changes as (
    select
        series.area_code as state,
        {% for scenario in papers_price_changes() %}
            arg_min(prices.{{ scenario }}, series.preference) as {{ scenario }},
        {% endfor %}
        prices.quarter
    from {{ source('leverage', 'series') }} as series
    inner join {{ source('leverage', 'prices') }} as prices on series.series_id = prices.series_id
    where series.area_type = 'state'
    group by all
)

-- Fuster et al. (2016), section 2.1.
select
    owed.* exclude (original_value),
    owed.months_delinquent >= 3 as is_late,
    spans.area_type,
    spans.frequency,
    spans.last_priced_quarter,
    owed.original_value * prices.price / spans.original_price as home_value,
    100 * owed.balance / home_value as ltv_pct,
    {% for scenario in papers_price_changes() %}
        coalesce(prices.{{ scenario }}, state_changes.{{ scenario }}) as {{ scenario }},
    {% endfor %}
    100 * (owed.balance + owed.junior_balance) / home_value as cltv_pct
from owed
left join {{ ref('int_stock_price_spans') }} as spans
    on owed.loan_key = spans.loan_key and owed.quarter between spans.from_quarter and spans.to_quarter
left join {{ source('leverage', 'prices') }} as prices
    on spans.series_id = prices.series_id and owed.quarter = prices.quarter
left join state_changes on {{ same_values('owed', 'state_changes', ['state', 'quarter']) }}
-- A loan past its term on schedule alone has been repaid.
where owed.balance is distinct from 0
