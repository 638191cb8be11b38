{# A lake file is named for the content that it was read from. #}
{% macro file_id() -%}
    parse_filename(filename, true)
{%- endmacro %}


{# Every origination quarter, and whether a build has asked for it. Dagster writes the file before each dbt call. #}
{% macro requested_quarters() -%}
    read_parquet('../../quarters.parquet')
{%- endmacro %}


{# The same, for a model that need not run again when another quarter is asked for. #}
{% macro known_quarters() -%}
    (select origination_quarter from read_parquet('../../quarters.parquet'))
{%- endmacro %}


{# File ids as literals: DuckDB skips a Parquet file unopened only when the filter is a constant. #}
{% macro file_ids_in(relation) -%}
    {%- set ids = run_query('select distinct file_id from ' ~ relation).columns[0].values() if execute else [] -%}
    (''{% for id in ids %}, '{{ id }}'{% endfor %})
{%- endmacro %}
