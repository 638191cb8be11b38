{{ config(materialized='ephemeral') }}

select
    seller_name,
    count(*) as loan_count
from {{ ref('int_loans_screened') }} as loans
where {{ is_in_panel_population('loans') }}
group by seller_name
