with pieces as (
    select
        histories.*,
        files.file_rank
    from {{ ref('int_histories_by_file') }} as histories
    inner join {{ ref('int_files_ranked') }} as files on histories.file_id = files.file_id
    qualify
        count(*) over (partition by histories.source, histories.loan_id) > 1
        or histories.row_count > histories.months_observed
),

best as (
    select *
    from pieces
    qualify file_rank = min(file_rank) over (partition by source, loan_id)
),

-- A newer release usually holds every month of an older one, and then the older adds nothing.
tangled as (
    select distinct
        best.source,
        best.loan_id
    from best
    inner join pieces on best.source = pieces.source and best.loan_id = pieces.loan_id
    where
        best.row_count > best.months_observed
        or best.months_observed <= datediff('month', best.first_month, best.last_month)
        or pieces.first_month < best.first_month
        or (pieces.last_month > best.last_month and best.ending_code is null)
)

select
    pieces.source,
    pieces.file_id,
    pieces.loan_id,
    pieces.file_rank,
    min(pieces.last_month) filter (where pieces.ending_code is not null) over (
        partition by pieces.source, pieces.loan_id
        order by pieces.file_rank
        rows between unbounded preceding and 1 preceding
    ) as ended_in_better_file
from pieces
inner join tangled on pieces.source = tangled.source and pieces.loan_id = tangled.loan_id
