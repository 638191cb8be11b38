{{ config(materialized='ephemeral') }}

with span as (
    select
        min({{ month_number('report_month') }}) // 3 * 3 as first_month,
        max({{ month_number('report_month') }}) as last_record
    from {{ source('leverage', 'junior_liens') }}
),

matches as (
    select
        loans.loan_key,
        matches.*
    from {{ ref('int_junior_lien_matches') }} as matches
    inner join {{ ref('int_stock_batch') }} as loans on {{ same_values('matches', 'loans', ['source', 'loan_id']) }}
),

records as (
    select
        matches.loan_key,
        matches.holder,
        matches.lien_id,
        matches.origination,
        matches.barred_from,
        {{ month_number('liens.report_month') }} as month,
        max(liens.balance) as balance
    from {{ source('leverage', 'junior_liens') }} as liens
    inner join matches on {{ lien_holder('liens') }} = matches.holder and liens.lien_id = matches.lien_id
    group by all
),

-- A record holds until the lien's next, and its first from the lien's start. A lien that stops appearing has closed.
months as (
    select
        records.loan_key,
        records.balance,
        records.barred_from,
        unnest(generate_series(
            if(
                lag(records.month) over own is null,
                greatest(least(records.origination, records.month), span.first_month),
                records.month
            ),
            coalesce(
                lead(records.month) over own - 1,
                if(records.month = span.last_record, {{ quarter_end('records.month') }}, records.month)
            )
        )) as month
    from records
    cross join span
    window own as (partition by records.loan_key, records.holder, records.lien_id order by records.month)
),

-- The file speaks for a loan that it names, in every month that it covers, even where no lien is open.
spoken_for as (
    select
        named.loan_key,
        0 as balance,
        unnest(generate_series(span.first_month, {{ quarter_end('span.last_record') }})) as month
    from (select distinct loan_key from matches) as named
    cross join span
    union all
    select
        loan_key,
        balance,
        month
    from months
    where barred_from is null or month < barred_from
)

select
    loan_key,
    month::integer as month,
    sum(balance::decimal(18, 2))::double as junior_balance
from spoken_for
group by all
