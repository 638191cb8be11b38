with counts as (
    {% for trait in categorical_traits() %}
        select
            vintage::integer as year,
            '{{ trait }}' as trait,
            coalesce({{ trait }}, 'unknown') as level,
            count(*) as loan_count
        from {{ ref('int_loan_traits') }}
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    *,
    loan_count / sum(loan_count) over (partition by year, trait) as share
from counts
order by all
