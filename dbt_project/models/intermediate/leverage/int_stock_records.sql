{{ config(materialized='ephemeral') }}

with pieces as (
    select
        loan_key,
        loan_id,
        unnest(file_ids) as file_id,
        generate_subscripts(file_ids, 1) as file_rank,
        has_rivals
    from {{ ref('int_stock_batch') }}
    where has_history
),

reported as (
    select
        pieces.loan_key,
        pieces.file_rank,
        pieces.has_rivals,
        {{ month_number('months.report_month') }} as month,
        months.balance,
        months.junior_balance,
        months.current_credit_score,
        months.months_delinquent,
        months.is_reo,
        if(months.ending_code like 'last_seen%', null, months.ending_code) as ending_code
    from {{ ref('int_loan_months') }} as months
    inner join pieces on {{ same_values('months', 'pieces', ['file_id', 'loan_id']) }}
    -- DuckDB then leaves the other files unopened.
    where list_contains(getvariable('batch_files'), months.file_id)
)

select * exclude (file_rank, has_rivals)
from reported
where not has_rivals

union all by name

select * exclude (file_rank, has_rivals)
from reported as months
where months.has_rivals
qualify row_number() over (
    partition by months.loan_key, months.month
    order by
        {{ order_of_rival_months('months.file_rank') }},
        months.balance desc nulls last,
        months.junior_balance desc nulls last,
        months.current_credit_score asc nulls last
) = 1
