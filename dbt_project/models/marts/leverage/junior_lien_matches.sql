select
    lien_id,
    source,
    loan_id,
    amount,
    loan_id is not null and coalesce(barred_from > greatest(loan_origination, origination), true) as is_matched,
    if(is_matched, make_date((barred_from - 1) // 12, (barred_from - 1) % 12 + 1, 1), null) as matched_until,
    reason,
    array_to_string(list_slice(string_split(holder, '|'), 3, -1), '|') as named_id
from {{ ref('int_junior_lien_matches') }}
order by all
