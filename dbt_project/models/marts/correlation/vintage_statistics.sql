{% set measures = {
    'credit_score': 'credit_score', 'ltv_pct': 'ltv', 'dti_pct': 'dti', 'interest_rate_pct': 'interest_rate',
    'amount': 'amount',
} %}

-- Counting each value first gives exact percentiles without holding every loan.
with counts as (
    {% for measure, column in measures.items() %}
        select
            vintage::integer as year,
            '{{ measure }}' as measure,
            {{ column }}::double as value,
            count(*) as loan_count
        from {{ ref('int_loan_traits') }}
        where {{ column }} is not null
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

ranked as (
    select
        *,
        sum(loan_count) over (partition by year, measure order by value) as count_up_to,
        sum(loan_count) over (partition by year, measure) as total_count,
        {{ exact_sum('value * loan_count') }} over (partition by year, measure)::double / total_count as mean
    from counts
)

select
    year,
    measure,
    total_count::bigint as loan_count,
    min(value) filter (where 100 * count_up_to >= 5 * total_count) as percentile_5,
    mean,
    sqrt({{ exact_sum('(value - mean) ** 2 * loan_count / nullif(total_count - 1, 0)') }}::double) as sd,
    min(value) filter (where 100 * count_up_to >= 95 * total_count) as percentile_95
from ranked
group by year, measure, total_count, mean
order by year, measure
