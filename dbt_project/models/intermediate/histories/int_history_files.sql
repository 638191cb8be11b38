{{ config(materialized='ephemeral') }}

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
)

select
    histories.source,
    histories.loan_id,
    histories.file_id,
    coalesce(tangled.file_ids, [histories.file_id]) as file_ids,
    tangled.loan_id is not null as has_rivals,
    {{ month_number('coalesce(file_ends.last_month, source_ends.last_month)') }} as horizon
from histories
inner join source_ends on histories.source = source_ends.source
left join tangled on {{ same_values('histories', 'tangled', ['source', 'loan_id']) }}
left join file_ends on histories.file_id = file_ends.file_id
