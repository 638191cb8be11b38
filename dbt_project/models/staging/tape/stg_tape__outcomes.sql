{{ config(materialized='ephemeral') }}

select
    {{ file_id() }} as file_id,
    line_number,
    was_90_days_late,
    was_180_days_late,
    ended_in_loss,
    is_default
from {{ source('lake', 'tape_originations') }}
where coalesce(was_90_days_late, is_default) is not null
