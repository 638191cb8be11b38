with histories as (
    select
        pieces.source,
        pieces.loan_id,
        arg_min(pieces.file_id, files.file_rank) as file_id,
        min_by(files.last_month, files.file_rank) as file_last_month
    from {{ ref('int_histories_by_file') }} as pieces
    inner join {{ ref('int_files_ranked') }} as files on pieces.file_id = files.file_id
    group by pieces.source, pieces.loan_id
),

tangled as (
    select
        source,
        loan_id,
        list(file_id order by file_rank) as file_ids
    from {{ ref('int_histories_to_merge') }}
    group by source, loan_id
),

source_ends as (
    select
        source,
        max(last_month) as last_month
    from {{ ref('int_files_ranked') }}
    group by source
),

-- An agency's file that stops while its loans go on is of an earlier release than the others.
file_ends as (
    select distinct
        histories.file_id,
        histories.file_last_month as last_month
    from histories
    inner join {{ ref('loan_outcomes') }} as outcomes
        on {{ same_values('histories', 'outcomes', ['source', 'loan_id']) }}
    semi join {{ ref('sources') }} as agencies on histories.source = agencies.source
    where outcomes.ending_code is null and outcomes.last_month = histories.file_last_month
),

positions as (
    select
        loans.source,
        loans.loan_id,
        positions.*
    from {{ ref('stg_tape__positions') }} as positions
    inner join {{ ref('int_loans_deduplicated') }} as loans
        on {{ same_values('positions', 'loans', ['file_id', 'line_number']) }}
),

stock as (
    select
        loans.source,
        loans.loan_id,
        {{ stock_traits() }},
        coalesce(loans.msa, outcomes.msa) as msa,
        loans.is_refinance,
        positions.borrower_id,
        histories.file_id is not null as has_history,
        coalesce(histories.file_id, loans.file_id) as main_file_id,
        coalesce(tangled.file_ids, [main_file_id]) as file_ids,
        tangled.loan_id is not null as has_rivals,
        coalesce({{ month_number('outcomes.first_month') }}, positions.as_of) as first_record,
        coalesce({{ month_number('outcomes.last_month') }}, positions.as_of) as last_record,
        {{ month_number('coalesce(file_ends.last_month, source_ends.last_month)') }} as horizon,
        case
            when outcomes.ended_in_loss or outcomes.ending = 'reached_180_days_late' then 'late'
            when outcomes.ending = 'prepaid_or_matured' then 'prepaid'
        end as ending,
        positions.as_of,
        positions.balance as tape_balance,
        positions.junior_balance as tape_junior_balance,
        positions.current_credit_score as tape_credit_score,
        positions.months_delinquent as tape_months_delinquent
    from {{ ref('int_loans_screened') }} as loans
    left join positions on {{ same_values('loans', 'positions', ['source', 'loan_id']) }}
    left join histories on {{ same_values('loans', 'histories', ['source', 'loan_id']) }}
    left join tangled on {{ same_values('loans', 'tangled', ['source', 'loan_id']) }}
    left join {{ ref('loan_outcomes') }} as outcomes on {{ same_values('loans', 'outcomes', ['source', 'loan_id']) }}
    left join source_ends on loans.source = source_ends.source
    left join file_ends on histories.file_id = file_ends.file_id
    where
        exists (select 1 from {{ source('leverage', 'series') }})
        and last_record >= origination
        -- The filters that only the default tables need do not apply. A low LTV is as much part of the stock as a high.
        and list_has_all(
            [
                'ltv_too_low', 'interest_rate_missing', 'zip_missing', 'term_missing', 'rate_type_missing',
                'property_type_missing', 'occupancy_missing'
            ],
            loans.exclusion_reasons
        )
),

sized as (
    select
        *,
        if(has_history, last_record - origination + 1, 3) as month_count
    from stock
),

files as (
    select
        main_file_id,
        sum(sum(month_count)) over (order by main_file_id) - sum(month_count) as months_before
    from sized
    group by main_file_id
)

-- The key counts the loan-months before the loan's, file by file. So a range of keys is a batch of a known size.
select
    (
        files.months_before - sized.month_count
        + sum(sized.month_count) over (partition by sized.main_file_id order by sized.loan_id)
    )::bigint as loan_key,
    sized.* exclude (main_file_id, month_count)
from sized
inner join files on sized.main_file_id = files.main_file_id
