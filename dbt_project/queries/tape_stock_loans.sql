select
    loans.loan_id as loan_key,
    {{ stock_traits() }},
    loans.msa,
    positions.* exclude (file_id, line_number, county)
from {{ ref('stg_tape__loans') }} as loans
inner join {{ ref('stg_tape__positions') }} as positions on loans.line_number = positions.line_number
