select
    loan_key,
    as_of as month,
    balance,
    junior_balance,
    current_credit_score,
    null::integer as lagged_credit_score,
    months_delinquent
from {{ ref('int_stock_batch') }}
where as_of >= origination
