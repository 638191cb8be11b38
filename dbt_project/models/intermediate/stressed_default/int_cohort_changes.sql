with own as (
    select
        draws.repeat,
        draws.segment,
        draws.purpose,
        {{ columns_of('draws', risk_factors()) }},
        sum(draws.sign)::bigint as loan_count,
        {{ exact_sum('draws.sign * cohort.expected_default') }}::double as default_count
    from {{ ref('int_draws_signed') }} as draws
    inner join {{ ref('int_cohort_loans') }} as cohort on {{ same_values('draws', 'cohort', ['source', 'loan_id']) }}
    where draws.repeat > 0 and cohort.has_every_factor
    group by all
)

{{ unless_pinned('own', 'cohort_changes') }}
