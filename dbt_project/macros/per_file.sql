{# Runs a model once for each history file that is new to it, so that memory is bounded by one file and no file is
   read twice. The model groups by file_id, and `files` names the model that lists the current files. #}
{% materialization per_file, adapter='duckdb' %}
    {% set table = this.incorporate(type='table') %}
    {% set current %}select file_id, source from {{ ref(config.get('meta').files) }} where has_months{% endset %}

    {% call statement('main') %}
        create table if not exists {{ table }} as select * from ({{ sql }}) limit 0;
        -- A tape's source is its name, which can change while its content stays.
        delete from {{ table }} where (file_id, source) not in ({{ current }});
    {% endcall %}

    {% for row in run_query(current ~ ' except select file_id, source from ' ~ table ~ ' order by 1') %}
        {% call statement('add_file') %}
            insert into {{ table }} select * from ({{ sql }}) where file_id = '{{ row[0] }}'
        {% endcall %}
    {% endfor %}

    {% do adapter.commit() %}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}
