{{ config(materialized='ephemeral') }}

select
    'published' as calibration,
    scenario,
    product,
    {{ hcai_buckets() | join(', ') }},
    default_rate_pct / 100 as default_rate,
    'published' as method,
    null::bigint as loan_count
from {{ ref('published_hcai_lookup') }}
