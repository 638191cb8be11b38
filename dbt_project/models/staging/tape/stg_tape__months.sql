select
    files.source,
    files.file_id,
    months.loan_id,
    months.report_month,
    months.balance,
    months.months_delinquent,
    months.is_reo,
    months.current_credit_score,
    months.junior_balance,
    false as is_in_forbearance,
    months.ending as ending_code
from {{ source('lake', 'tape_months') }} as months
inner join {{ ref('stg_lake__loan_files') }} as files on {{ file_id() }} = files.file_id
