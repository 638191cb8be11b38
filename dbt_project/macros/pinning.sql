{% macro is_pinned() -%}
    exists (select 1 from {{ source('pinned', 'release') }})
{%- endmacro %}


{# The rows of `own`, or those that the pinned release kept. With no pin, the file has one column and no row. #}
{% macro unless_pinned(own, kept) -%}
    select * exclude (pinned_release)
    from (
        select * from {{ own }} where not {{ is_pinned() }}
        union all by name
        select * from {{ source('pinned', kept) }}
    )
{%- endmacro %}
