with strata as (
    select distinct * exclude (msa)
    from {{ source('leverage', 'population') }}
),

samples as (
    select * from {{ ref('int_population_samples') }}
),

quarters as (
    select distinct quarter from samples
)

select
    {{ quarter_name('quarters.quarter') }} as quarter,
    strata.state,
    strata.own_msa as msa,
    strata.delinquent as is_delinquent,
    strata.min_balance,
    strata.min_score,
    strata.population_loans,
    coalesce(samples.loan_count, 0) as loan_count,
    strata.population_loans / samples.loan_count as weight
from strata
inner join quarters on coalesce(strata.quarter, quarters.quarter) = quarters.quarter
left join samples on quarters.quarter = samples.quarter and strata.stratum_id = samples.stratum_id
order by all
