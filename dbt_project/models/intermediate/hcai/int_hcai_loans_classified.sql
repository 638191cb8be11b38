{{ config(materialized='ephemeral') }}

{% set measures = {
    'hcai_credit_score_bucket': 'loans.credit_score',
    'hcai_cltv_bucket': 'ceil(if(loans.is_cltv_reported, loans.cltv_pct, null))',
    'hcai_dti_bucket': 'floor(loans.dti_pct)',
} %}

-- Li and Goodman (2014). This comes before the imputation: a missing value takes the tables' margin (note 17).
select
    loans.*,
    coalesce(hcai_credit_score_buckets.level, 'average') as hcai_credit_score_bucket,
    coalesce(hcai_cltv_buckets.level, 'average') as hcai_cltv_bucket,
    case
        when loans.documentation = 'low' then 'low_or_no_doc'
        when loans.documentation = 'full' then coalesce(hcai_dti_buckets.level, 'average')
        else 'average'
    end as hcai_dti_bucket,
    coalesce(loans.rate_type = 'adjustable' and loans.initial_fixed_months is null, false) as is_fixed_period_unknown,
    coalesce(
        loans.amortization = 'non_standard'
        or loans.has_prepayment_penalty
        or (loans.rate_type = 'adjustable' and coalesce(loans.initial_fixed_months < 60, true)),
        false
    ) as is_risky_product,
    -- Note 20.
    case
        when loans.is_junior_lien then 'junior lien'
        when loans.is_refinance then 'refinance'
        when loans.purpose is null then 'purpose unknown'
        when loans.occupancy is null then 'occupancy unknown'
        when loans.occupancy != 'owner' then 'not owner-occupied'
        when loans.property_type is null then 'property type unknown'
        when
            loans.unit_count > 1 or loans.property_type not in ('single_family', 'condo', 'townhouse', 'planned_unit')
            then 'not single-family'
    end as outside_hcai_reason
from {{ ref('int_loans_passed') }} as loans
{% for factor, measure in measures.items() %}
    left join {{ ref('int_bucket_values') }} as {{ factor }}s
        on {{ factor }}s.factor = '{{ factor }}' and {{ measure }}::bigint = {{ factor }}s.whole_value
{% endfor %}
