{{ config(materialized='ephemeral') }}

with tables as (
    select
        tables.calibration,
        tables.scenario,
        tables.product = 'risky' as is_risky_product,
        {% for bucket in hcai_buckets() %}
            tables.{{ bucket }} as hcai_{{ bucket }},
        {% endfor %}
        tables.default_rate,
        tables.loan_count as cohort_loan_count,
        scenarios.weight_pct
    from {{ ref('hcai_tables') }} as tables
    inner join {{ ref('hcai_scenarios') }} as scenarios on tables.scenario = scenarios.scenario
),

with_weighted as (
    select * exclude (weight_pct) from tables
    union all by name
    select
        calibration,
        'weighted' as scenario,
        {{ hcai_cell() | join(', ') }},
        round(sum(default_rate * weight_pct) / 100, 12) as default_rate,
        min(cohort_loan_count) as cohort_loan_count
    from tables
    group by all
)

-- Borrower risk reads every loan as a product without risky features.
select
    * rename (default_rate as total_risk),
    max(default_rate) filter (where not is_risky_product) over (
        partition by calibration, scenario, {{ hcai_cell()[1:] | join(', ') }}
    ) as borrower_risk
from with_weighted
