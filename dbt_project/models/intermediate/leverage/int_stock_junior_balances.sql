{{ config(materialized='ephemeral') }}

with records as (
    select
        matches.source,
        matches.loan_id,
        matches.holder,
        matches.lien_id,
        matches.origination,
        matches.barred_from,
        {{ month_number('liens.report_month') }} as month,
        liens.balance
    from {{ source('leverage', 'junior_liens') }} as liens
    inner join {{ ref('int_junior_lien_matches') }} as matches
        on {{ lien_holder('liens') }} = matches.holder and liens.lien_id = matches.lien_id
),

-- Each source's liens may be reported at dates of their own.
reports as (
    select
        source,
        month // 3 as quarter,
        3 * min(quarter) over (partition by source) as first_month,
        max(max(month)) over (partition by source) as last_record,
        3 * lead(quarter) over (partition by source order by quarter) as next_start
    from records
    group by source, quarter
),

own_records as (
    select
        loans.loan_key,
        records.* exclude (loan_id, balance),
        max(records.balance) as balance
    from records
    inner join {{ ref('int_stock_batch') }} as loans on {{ same_values('records', 'loans', ['source', 'loan_id']) }}
    group by all
),

-- A record holds until the lien's next, and its first from the lien's start. If the next is missed, it has closed.
periods as (
    select
        records.loan_key,
        records.balance,
        records.barred_from,
        reports.first_month,
        {{ quarter_end('reports.last_record') }} as last_month,
        lag(records.month) over own as previous_record,
        if(previous_record is null, least(records.origination, records.month), records.month) as from_month,
        coalesce(lead(records.month) over own, 2 * records.month - previous_record, reports.next_start) as next_due,
        if(next_due <= reports.last_record, next_due - 1, last_month) as to_month
    from own_records as records
    inner join reports on records.source = reports.source and records.month // 3 = reports.quarter
    window own as (partition by records.loan_key, records.holder, records.lien_id order by records.month)
),

-- The file speaks for a loan that it names, in every month that it covers, even where no lien is open.
months as (
    select
        loan_key,
        0 as balance,
        unnest(generate_series(min(first_month), max(last_month))) as month
    from periods
    group by loan_key
    union all
    select
        loan_key,
        balance,
        unnest(generate_series(greatest(from_month, first_month), least(to_month, barred_from - 1))) as month
    from periods
)

select
    loan_key,
    month::integer as month,
    sum(balance::decimal(18, 2))::double as junior_balance
from months
group by all
