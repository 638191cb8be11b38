{{ config(materialized='ephemeral') }}

select
    {{ file_id() }} as file_id,
    line_number,
    borrower_id,
    county,
    appraised_value,
    -- Up to a point of the CLTV may be its rounding.
    if(ltv is null and cltv > 100 * amount / appraised_value + 1, cltv * appraised_value / 100 - amount, null)
        as junior_by_appraisal,
    {{ month_number('as_of_date') }} as as_of,
    current_balance as balance,
    junior_balance,
    current_credit_score,
    current_months_delinquent as months_delinquent
from {{ source('lake', 'tape_originations') }}
