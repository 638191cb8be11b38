select
    loans.origination_quarter,
    segments.hcai_channel as channel,
    {{ columns_of('loans', hcai_cell()) }},
    count(*) as loan_count,
    count(*) filter (where loans.is_fixed_period_unknown) as unknown_period_count,
    {{ exact_sum('loans.weight') }}::double as weight,
    {{ exact_sum('loans.weight * loans.amount') }}::double as amount
from {{ ref('loans') }} as loans
inner join {{ ref('segments') }} as segments on loans.segment = segments.segment
where loans.is_in_hcai_population
group by all
