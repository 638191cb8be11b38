{{ config(materialized='ephemeral') }}

with weights as (
    select distinct
        samples.quarter,
        samples.stratum_id,
        strata.population_loans / samples.loan_count as weight
    from {{ ref('int_population_samples') }} as samples
    inner join {{ source('leverage', 'population') }} as strata on samples.stratum_id = strata.stratum_id
)

select
    loans.*,
    if(loans.is_weighted, coalesce(weights.weight, 0), 1) as weight
from {{ ref('int_stock_stratified') }} as loans
left join weights on {{ same_values('loans', 'weights', ['quarter', 'stratum_id']) }}
where loans.cltv_pct is not null and (not loans.is_weighted or weights.weight > 0)
