select
    {{ file_id() }} as file_id,
    line_number,
    reason,
    line
from {{ source('lake', 'rejected_lines') }}
