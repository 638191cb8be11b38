with files as (
    select
        *,
        -- An origination file is as recent as the histories that came with it.
        coalesce(last_month, max(last_month) over (partition by source, folder)) as release_month
    from {{ ref('stg_lake__loan_files') }}
)

select
    files.source,
    files.file_id,
    files.last_month,
    files.last_month is not null as has_months,
    row_number() over (
        order by
            files.release_month desc nulls last,
            coalesce(datasets.is_non_standard, false) asc,
            files.layout_recency desc,
            files.rows_loaded desc,
            files.file_id asc
    ) as file_rank,
    -- A layout dates an origination file better than its folder does, which the user chose.
    row_number() over (
        order by
            coalesce(datasets.is_non_standard, false) asc,
            files.layout_recency desc,
            files.release_month desc nulls last,
            files.rows_loaded desc,
            files.file_id asc
    ) as origination_rank
from files
left join {{ ref('datasets') }} as datasets
    on files.source = datasets.source and files.dataset = datasets.dataset
