{{ config(materialized='ephemeral') }}

with recorded as (
    select
        loan_key,
        -- A property that the lender has taken leaves the household no debt.
        min(month) filter (where ending_code is not null or is_reo) - 1 as before_ending,
        coalesce(max(month) filter (where balance is distinct from 0), max(month)) as last_with_balance,
        bool_or(is_reo) as was_reo,
        count(months_delinquent) > 0 as has_status,
        arg_max(months_delinquent, month) >= 3 as was_last_seen_late
    from {{ ref('int_stock_records') }}
    group by loan_key
)

select
    loans.loan_key,
    -- A tape without a history has only survivors, so it speaks for its own quarter alone.
    if(loans.has_history, loans.origination, {{ quarter_end('loans.as_of') }}) as first_month,
    if(
        loans.has_history, least(recorded.before_ending, recorded.last_with_balance), {{ quarter_end('loans.as_of') }}
    ) as last_month,
    -- So has a history that starts late, until its first record.
    if(
        {{ is_late_start('loans.first_record', 'loans.origination') }} or not loans.has_history,
        loans.first_record,
        null
    ) as seen_from,
    seen_from is null and recorded.has_status as starts_current,
    -- Of a history that never gives a status, only a loss would be known.
    if(recorded.has_status, loans.horizon, null) as horizon,
    case
        when recorded.was_reo then 'late'
        when loans.ending is not null then loans.ending
        when recorded.was_last_seen_late then 'late'
        else 'lost'
    end as exit
from {{ ref('int_stock_batch') }} as loans
left join recorded on loans.loan_key = recorded.loan_key
where loans.has_history or loans.tape_balance is distinct from 0
