{{ config(materialized='ephemeral') }}

select
    {{ file_id() }} as file_id,
    line_number,
    borrower_id,
    county,
    appraised_value,
    {{ month_number('as_of_date') }} as as_of,
    current_balance as balance,
    junior_balance,
    current_credit_score,
    current_months_delinquent as months_delinquent
from {{ source('lake', 'tape_originations') }}
