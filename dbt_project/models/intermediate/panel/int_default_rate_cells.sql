{{ config(materialized='in_batches', meta={'loans': 'int_panel_lives', 'totals': ['loan_count', 'default_count']}) }}
-- depends_on: {{ ref('int_panel_lives') }}

with years as materialized (
    select * from {{ ref('int_loan_years') }}
    where {{ is_in_batch() }}
),

cut as (
    {% for trait in categorical_traits() + ['missing_value'] %}
        select
            year,
            is_full_year,
            is_default,
            '{{ trait }}' as trait,
            {{ trait }} as level
        from years
        union all by name
    {% endfor %}
    {% for trait in ['credit_score', 'dti', 'excess_rate', 'ltv', 'updated_ltv'] %}
        select
            year,
            is_full_year,
            is_default,
            '{{ trait }}' as trait,
            -- Every edge of a bucket is a multiple of a half.
            ceil(2 * {{ trait }} - 1e-8) / 2 as rounded_up
        from years
        union all by name
    {% endfor %}
    select
        year,
        is_full_year,
        is_default,
        'all' as trait,
        'all' as level
    from years
)

select
    * exclude (is_default),
    count(*) as loan_count,
    count(*) filter (where is_default) as default_count
from cut
group by all
