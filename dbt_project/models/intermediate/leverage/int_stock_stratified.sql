{{ config(materialized='ephemeral') }}

with population as (
    select
        * replace (coalesce(quarter, 0) as quarter, coalesce(msa, '') as msa),
        quarter is null as is_for_all_quarters
    from {{ source('leverage', 'population') }}
),

placed as (
    select
        marked.*,
        if((select bool_or(population.is_for_all_quarters) from population), 0, marked.quarter) as table_quarter
    from {{ ref('int_stock_marked') }} as marked
    where marked.month % 3 = 2
),

metros as (
    select distinct
        quarter,
        state,
        msa
    from population
)

-- Fuster et al. (2016), section 2.2. A loan takes its metro's rows where the table has any, else its state's.
select
    placed.* exclude (table_quarter),
    placed.table_quarter in (select population.quarter from population) as is_weighted,
    if(placed.cltv_pct is null, null, strata.stratum_id) as stratum_id
from placed
left join metros
    on placed.table_quarter = metros.quarter and {{ same_values('placed', 'metros', ['state', 'msa']) }}
left join population as strata
    on
        placed.table_quarter = strata.quarter
        and placed.state = strata.state
        and coalesce(metros.msa, '') = strata.msa
        and (strata.delinquent is null or strata.delinquent = coalesce(placed.months_delinquent >= 2, false))
        and placed.balance >= coalesce(strata.min_balance, 0)
        and placed.balance < coalesce(strata.balance_under, 'inf')
        and coalesce(placed.credit_score, 300) >= coalesce(strata.min_score, 0)
        and coalesce(placed.credit_score, 300) < coalesce(strata.score_under, 999)
