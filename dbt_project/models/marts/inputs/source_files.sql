select
    path,
    file_name,
    status,
    note,
    source,
    dataset,
    layout,
    rows_read,
    rows_loaded,
    rows_rejected,
    appended_fields,
    last_month,
    is_synthetic,
    mapping,
    assumptions
from {{ ref('stg_lake__files') }}
order by path
