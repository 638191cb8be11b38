{# Runs a model on a few million loan-months at a time, so that memory is bounded and time is linear. If it has `totals`
   they are added up, and its other columns are the key. Whole numbers add up the same in any order and any batches. #}
{% materialization in_batches, adapter='duckdb' %}
    {% set table = this.incorporate(type='table') %}
    {% set meta = config.get('meta') %}
    {% set totals = meta.get('totals', []) %}
    {% set size = env_var('MORTGAGE_RISK_BATCH_MONTHS', '3000000') | int %}
    {% set loans = ref(meta.loans) %}
    {% set batches %}
        select distinct loan_key // {{ size }} from {{ loans }}
        {% if 'only_with' in meta %}where exists (from {{ source(*meta.only_with) }}){% endif %}
        order by 1
    {% endset %}
    {% set add_up %}
        create or replace table {{ table }} as
        select * exclude ({{ totals | join(', ') }})
            {%- for total in totals %}, sum({{ total }})::bigint as {{ total }}{% endfor %}
        from {{ table }}
        group by all
    {% endset %}

    {% set numbers = run_query(batches).columns[0].values() %}
    {% set rows = namespace(when_added_up=0) %}
    {% for number in numbers or [0] %}
        {% call statement('main') %}
            set variable first_key = {{ number * size }};
            set variable last_key = {{ (number + 1) * size - 1 }};
            set variable batch_files = (
                select list(distinct file_id) from (select unnest(file_ids) as file_id from {{ loans }} where {{ is_in_batch() }})
            );
            {{ 'create or replace table ' ~ table ~ ' as' if loop.first else 'insert into ' ~ table ~ ' by name' }}
            from ({{ sql }}) {{ '' if numbers else 'limit 0' }}
        {% endcall %}
        {% set count = run_query('select count(*) from ' ~ table)[0][0] %}
        {% if totals and not loop.first and (loop.last or count > 2 * rows.when_added_up) %}
            {% do run_query(add_up) %}
            {% set rows.when_added_up = run_query('select count(*) from ' ~ table)[0][0] %}
        {% endif %}
        {% do adapter.commit() %}
    {% endfor %}

    {{ return({'relations': [table]}) }}
{% endmaterialization %}
