{{ config(materialized='ephemeral') }}

select *
from {{ ref('int_stock_loans') }}
where {{ is_in_batch() }}
