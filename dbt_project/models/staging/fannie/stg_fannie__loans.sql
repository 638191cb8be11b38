with originations as (
    select
        *,
        {{ file_id() }} as file_id
    from {{ source('lake', 'fannie_originations') }}
)

select
    'fannie' as source,
    {{ agency_loan_columns('originations') }},
    files.dataset,
    originations.origination_month,
    false as has_retired_id,
    -- Files before 2015 give only the lower of two borrowers' scores; those from 2026 may give only the third field.
    coalesce(
        least(originations.credit_score, originations.co_borrower_credit_score), originations.classic_fico_score
    ) as credit_score,
    case
        when originations.has_non_standard_documentation then 'low'
        when files.dataset != 'exclusions' or not originations.has_non_standard_documentation then 'full'
    end as documentation,
    if(
        originations.is_interest_only or originations.is_balloon or originations.has_negative_amortization,
        'non_standard',
        'standard'
    ) as amortization,
    originations.initial_fixed_months,
    originations.is_balloon,
    originations.has_negative_amortization,
    files.dataset = 'harp' as is_harp,
    coalesce(originations.is_government_insured, false) as is_government_insured
from originations
inner join {{ ref('stg_lake__loan_files') }} as files on originations.file_id = files.file_id
{{ join_agency_codes('fannie', 'originations') }}
