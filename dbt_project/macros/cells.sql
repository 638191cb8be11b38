{# What picks a cell of the default tables, after segment and purpose (Davis et al. 2022, section 3.2). #}
{% macro table_factors() %}
    {{ return(['rate_type', 'documentation', 'amortization', 'credit_score_bucket', 'cltv_bucket', 'dti_bucket']) }}
{% endmacro %}


{# With the two traits that adjustment factors cover. #}
{% macro risk_factors() %}
    {{ return(table_factors() + ['term_group', 'occupancy']) }}
{% endmacro %}


{# Each factor that may be imputed (Appendix A), by its column. #}
{% macro imputed_factors() %}
    {{ return({
        'credit_score': 'credit_score',
        'dti_pct': 'dti',
        'cltv_pct': 'cltv',
        'documentation': 'documentation',
        'amortization': 'amortization',
        'occupancy': 'occupancy',
        'purpose': 'refinance_type',
    }) }}
{% endmacro %}


{# What the tree and the forest are given (Appendix B). #}
{% macro model_features() %}
    {{ return([
        'credit_score', 'cltv_pct', 'dti_pct', 'term_group', 'rate_type', 'occupancy', 'amortization', 'documentation'
    ]) }}
{% endmacro %}


{% macro columns_of(relation, columns) -%}
    {% for column in columns %}{{ relation }}.{{ column }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}


{% macro same_values(left, right, columns) -%}
    {% for column in columns %}{{ left }}.{{ column }} = {{ right }}.{{ column }}{{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}


{# Every combination of the factors' levels. #}
{% macro level_grid(factors) -%}
    select *
    from {% for factor in factors -%}
        (select level as {{ factor }} from {{ ref('risk_levels') }} where factor = '{{ factor }}')
        {{- ' cross join ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# What the imputation is given besides the factors themselves, the date and the shock. #}
{% macro predictors() %}
    {{ return([
        'is_refinance', 'is_harp', 'state', 'rate_type', 'property_type', 'term_group', 'interest_rate_pct', 'amount',
        'ltv_pct'
    ]) }}
{% endmacro %}


{# The Standard and Primary sets admit no other loans, so they say nothing of how common low documentation is elsewhere.
   Needs `datasets`. #}
{% macro is_documentation_implied(loans) -%}
    coalesce({{ loans }}.documentation = 'full' and not datasets.is_non_standard, false)
{%- endmacro %}
