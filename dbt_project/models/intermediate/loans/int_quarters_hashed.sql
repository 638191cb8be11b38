select
    origination_quarter,
    count(*) as loan_count,
    count(*) filter (where is_renumbered) as renumbered_count,
    sum(hash(concat_ws('|', source, loan_id, file_id, line_number, dataset, record_count, is_renumbered))) as content
from {{ ref('int_loans_deduplicated') }}
group by origination_quarter
