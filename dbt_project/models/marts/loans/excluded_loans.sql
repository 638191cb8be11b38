select
    loans.source,
    loans.loan_id,
    loans.segment,
    unnest(loans.exclusion_reasons) as reason,
    nullif(loans.origination_quarter, 'unknown') as origination_quarter
from {{ ref('int_loans_screened') }} as loans
inner join {{ ref('int_quarters_fingerprinted') }} as quarters
    on loans.origination_quarter = quarters.origination_quarter and quarters.is_requested
