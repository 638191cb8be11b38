select
    files.path,
    files.file_name,
    rejected.line_number,
    rejected.reason,
    rejected.line
from {{ ref('stg_lake__rejected_lines') }} as rejected
inner join {{ ref('stg_lake__files') }} as files on rejected.file_id = files.file_id
order by files.path, rejected.line_number
