{# For each coded field, joins `<field>_codes`, whose `meaning` is NULL where the code is missing or unknown. #}
{% macro join_agency_codes(source_name, records) -%}
    {%- for field in ['purpose', 'occupancy', 'property_type', 'rate_type', 'channel'] %}
    left join {{ ref('agency_codes') }} as {{ field }}_codes
        on {{ field }}_codes.source = '{{ source_name }}'
        and {{ field }}_codes.field = '{{ field }}'
        and {{ field }}_codes.code = {{ records }}.{{ field }}_code
    {%- endfor %}
{%- endmacro %}


{# The part of the loan model that both agencies fill alike. Needs join_agency_codes. #}
{% macro agency_loan_columns(records) -%}
    {{ records }}.file_id,
    {{ records }}.line_number,
    {{ records }}.loan_id,
    'enterprise' as segment,
    {{ records }}.first_payment_month,
    nullif(purpose_codes.meaning, 'unspecified_refi') as purpose,
    purpose_codes.meaning != 'purchase' as is_refinance,
    occupancy_codes.meaning as occupancy,
    property_type_codes.meaning as property_type,
    rate_type_codes.meaning as rate_type,
    channel_codes.meaning as channel,
    {{ records }}.amount,
    {{ records }}.interest_rate_pct,
    {{ records }}.term_months,
    {{ records }}.ltv_pct,
    coalesce({{ records }}.cltv_pct, {{ records }}.ltv_pct) as cltv_pct,
    {{ records }}.cltv_pct is not null as is_cltv_reported,
    {{ records }}.dti_pct,
    {{ records }}.mortgage_insurance_pct,
    {{ records }}.unit_count,
    {{ records }}.borrower_count,
    {{ records }}.seller_name,
    {{ records }}.state,
    nullif({{ records }}.zip3, '000') as zip3,
    nullif({{ records }}.msa, '00000') as msa,
    {{ records }}.is_first_time_buyer,
    {{ records }}.is_interest_only,
    {{ records }}.has_prepayment_penalty
{%- endmacro %}


{# The monthly fields that both agencies report. #}
{% macro agency_month_columns() -%}
    {{ file_id() }} as file_id,
    loan_id,
    report_month,
    -- The agencies mask a young loan's balance as zero.
    case when balance != 0 or ending_code is not null then balance end as balance,
    non_interest_bearing_balance,
    current_rate_pct,
    age_months,
    months_delinquent,
    coalesce(is_reo, false) as is_reo,
    modification_code in ('Y', 'P') as is_modified,
    coalesce(assistance_code = 'F', false) as is_in_forbearance,
    ending_code,
    ending_month,
    removal_balance,
    last_paid_month,
    legal_costs,
    maintenance_costs,
    tax_and_insurance_costs,
    other_costs,
    net_sale_proceeds,
    insurance_proceeds,
    other_proceeds
{%- endmacro %}
