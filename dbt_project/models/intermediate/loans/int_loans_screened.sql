{{
    config(
        materialized='incremental',
        incremental_strategy='append',
        post_hook="
            delete from {{ this }}
            where quarter_fingerprint not in (select quarter_fingerprint from {{ ref('int_quarters_fingerprinted') }})
        ",
        meta={
            'is_quarterly': true,
            'metrics': {
                'loans': 'count(*)',
                'loans_excluded': 'count(*) filter (len(exclusion_reasons) > 0)',
                'mean_credit_score': 'avg(credit_score)',
            },
        },
    )
}}

-- Every quarter is screened, asked for or not. Any may calibrate the tables or lend values to an imputation, and a
-- quarter's figure must not depend on which others were asked for.
with due_quarters as (
    select *
    from {{ ref('int_quarters_fingerprinted') }} as quarters
    {% if is_incremental() %}
        where quarters.quarter_fingerprint not in (select built.quarter_fingerprint from {{ this }} as built)
    {% endif %}
),

loans as (
    select
        records.* exclude (line_number, has_retired_id, absent_fields),
        coalesce(records.absent_fields, []) as absent_fields,
        chosen.origination_quarter,
        chosen.record_count,
        chosen.is_renumbered,
        due_quarters.quarter_fingerprint
    from {{ ref('int_loans_deduplicated') }} as chosen
    inner join due_quarters on chosen.origination_quarter = due_quarters.origination_quarter
    inner join {{ ref('int_loan_records') }} as records
        on chosen.file_id = records.file_id and chosen.line_number = records.line_number
)

-- Davis et al. (2022), Appendix A and Table A.1. A tape may go without a whole column that picks no cell.
select
    loans.* exclude (is_renumbered, is_government_insured, absent_fields),
    list_filter(
        [
            if(loans.amount is null, 'amount_missing', null),
            if(loans.ltv_pct is null, 'ltv_missing', null),
            if(
                loans.interest_rate_pct is null and 'interest_rate' not in loans.absent_fields,
                'interest_rate_missing',
                null
            ),
            if(loans.state is null and 'state' not in loans.absent_fields, 'state_missing', null),
            if(loans.zip3 is null and 'zip' not in loans.absent_fields, 'zip_missing', null),
            if(loans.is_renumbered, 'renumbered', null),
            if(loans.term_months is null, 'term_missing', null),
            if(loans.rate_type is null, 'rate_type_missing', null),
            if(loans.property_type is null, 'property_type_missing', null),
            if(loans.occupancy is null, 'occupancy_missing', null),
            {{ out_of_scope_reasons() }},
            if(loans.origination_quarter = 'unknown', 'origination_date_missing', null),
            if(loans.is_government_insured, 'government_insured', null)
        ],
        lambda reason: reason is not null
    ) as exclusion_reasons
from loans
cross join {{ ref('stg_lake__loan_settings') }} as settings
left join {{ ref('states') }} as states on loans.state = states.state
