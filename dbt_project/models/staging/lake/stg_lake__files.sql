{{ config(materialized='table') }}

select
    path,
    file_name,
    folder,
    status,
    note,
    file_id,
    source,
    dataset,
    layout,
    layout_recency,
    appended_fields,
    rows_read,
    rows_loaded,
    rows_rejected,
    last_month::date as last_month,
    is_synthetic,
    mapping,
    assumptions
from {{ source('lake', 'files') }}
