with originations as (
    select
        *,
        {{ file_id() }} as file_id,
        regexp_extract(loan_id, '(\d\d)Q\d', 1)::integer as id_year,
        regexp_extract(loan_id, 'Q(\d)', 1)::integer as id_quarter
    from {{ source('lake', 'freddie_originations') }}
),

records as (
    select
        originations.*,
        files.dataset,
        make_date(
            originations.id_year + if(originations.id_year >= 90, 1900, 2000), originations.id_quarter * 3 - 2, 1
        ) as quarter_start,
        -- The Standard set has neither product, so such a loan came from the other set, whatever its file.
        files.dataset = 'non_standard'
        or originations.rate_type_code = 'ARM'
        or originations.is_interest_only as is_non_standard
    from originations
    inner join {{ ref('stg_lake__loan_files') }} as files on originations.file_id = files.file_id
)

select
    'freddie' as source,
    {{ agency_loan_columns('records') }},
    records.credit_score,
    false as is_government_insured,
    if(records.is_non_standard, 'non_standard', records.dataset) as dataset,
    -- Freddie Mac gives only the quarter. Take its month nearest to two months before the first payment.
    least(
        greatest(records.first_payment_month - interval 2 month, records.quarter_start),
        records.quarter_start + interval 2 month
    )::date as origination_month,
    if(
        records.is_non_standard, nullif(settings.freddie_non_standard_documentation, 'unknown'), 'full'
    ) as documentation,
    if(records.is_interest_only, 'non_standard', 'standard') as amortization,
    coalesce(
        (records.is_relief_refinance or records.pre_harp_loan_id is not null) and records.ltv_pct > 80, false
    ) as is_harp,
    -- Release 27 gave every loan a new id: F07Q10000023 where it had been like F107Q1000023.
    regexp_matches(records.loan_id, '^.\d{3}Q') as has_retired_id
from records
cross join {{ ref('stg_lake__loan_settings') }} as settings
{{ join_agency_codes('freddie', 'records') }}
