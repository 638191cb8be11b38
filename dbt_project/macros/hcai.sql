{# The three sides of a lookup table (Li and Goodman 2014, Tables A.1 and A.2). #}
{% macro hcai_buckets() %}
    {{ return(['dti_bucket', 'cltv_bucket', 'credit_score_bucket']) }}
{% endmacro %}


{# The columns of a loan that pick its cell. #}
{% macro hcai_cell() %}
    {{ return(['is_risky_product', 'hcai_dti_bucket', 'hcai_cltv_bucket', 'hcai_credit_score_bucket']) }}
{% endmacro %}


{# Repeats each row of a quarter and channel for every series that it is part of, with its `scale` there. #}
{% macro join_hcai_members(relation) -%}
    inner join {{ ref('int_hcai_members') }} as members
        on {{ relation }}.origination_quarter = members.origination_quarter
        and {{ relation }}.channel = members.own_channel
{%- endmacro %}


{# Keeps the rows of `whole` that are of an era, and joins each to its `quarters` in `relation`. #}
{% macro join_quarters_of_era(whole, relation, key) -%}
    inner join {{ ref('hcai_eras') }} as eras on {{ whole }}.period = eras.period
    inner join {{ relation }} as quarters
        on quarters.frequency = 'quarter'
        and quarters.period between eras.first_quarter and eras.last_quarter
        and {{ same_values(whole, 'quarters', key) }}
{%- endmacro %}
