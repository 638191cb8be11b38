{{ config(materialized='view') }}

with to_merge as (
    select * from {{ ref('int_histories_to_merge') }}
),

merged_months as (
    select months.*
    from {{ ref('int_loan_months') }} as months
    inner join to_merge on months.file_id = to_merge.file_id and months.loan_id = to_merge.loan_id
    where
        months.file_id in {{ file_ids_in(ref('int_histories_to_merge')) }}
        and (to_merge.ended_in_better_file is null or months.report_month <= to_merge.ended_in_better_file)
    qualify row_number() over (
        partition by months.source, months.loan_id, months.report_month
        order by
            {{ order_of_rival_months('to_merge.file_rank') }},
            months.is_in_forbearance asc,
            months.msa asc
    ) = 1
),

merged as (
    select
        source,
        loan_id,
        {{ history_summary() }}
    from merged_months
    group by source, loan_id
),

ranked as (
    select
        histories.*,
        files.file_rank
    from {{ ref('int_histories_by_file') }} as histories
    inner join {{ ref('int_files_ranked') }} as files on histories.file_id = files.file_id
),

best_ranks as (
    select
        source,
        loan_id,
        min(file_rank) as file_rank
    from ranked
    group by source, loan_id
),

from_one_file as (
    select ranked.* exclude (file_id, file_rank, row_count)
    from ranked
    semi join best_ranks on {{ same_values('ranked', 'best_ranks', ['source', 'loan_id', 'file_rank']) }}
    anti join to_merge on ranked.source = to_merge.source and ranked.loan_id = to_merge.loan_id
)

select * from from_one_file
union all by name
select * from merged
