{# What picks a cell of the default tables, after segment and purpose (Davis et al. 2022, section 3.2). #}
{% macro table_factors() %}
    {{ return(['rate_type', 'documentation', 'amortization', 'credit_score_bucket', 'cltv_bucket', 'dti_bucket']) }}
{% endmacro %}


{# With the two traits that adjustment factors cover. #}
{% macro risk_factors() %}
    {{ return(table_factors() + ['term_group', 'occupancy']) }}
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
