{{ config(materialized='ephemeral') }}

with repeats as (
    select unnest(range(1, imputation_repeats)) as repeat from {{ ref('stg_lake__loan_settings') }}
)

-- A further repeat holds only its difference from repeat 0: its own values, less those that they replace.
select
    *,
    1 as sign
from {{ ref('int_draws_bucketed') }}

union all by name

select
    loans.*,
    repeats.repeat,
    -1 as sign
from {{ ref('int_loans_completed') }} as loans
cross join repeats
where loans.has_imputed_value
