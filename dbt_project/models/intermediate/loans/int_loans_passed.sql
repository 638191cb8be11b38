{{ config(materialized='ephemeral') }}

select
    -- Fannie Mae's two-file form gives the metro area only on the monthly rows.
    loans.* exclude (exclusion_reasons, quarter_fingerprint, record_count) replace (
        coalesce(loans.msa, outcomes.msa) as msa
    ),
    outcomes.loan_id is not null as has_performance,
    outcomes.is_default
from {{ ref('int_loans_screened') }} as loans
left join {{ ref('loan_outcomes') }} as outcomes on {{ same_values('loans', 'outcomes', ['source', 'loan_id']) }}
where len(loans.exclusion_reasons) = 0
