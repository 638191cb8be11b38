{{ config(materialized='ephemeral') }}

with own as (
    select unnest(correlation_lenders, recursive := true) from {{ ref('stg_lake__settings') }}
),

known as (
    select
        {{ plain_name('name_start') }} as name_start,
        {{ plain_name('lender') }} as lender,
        true as is_own
    from own
    union all
    select
        name_start,
        lender,
        false as is_own
    from {{ ref('lender_names') }}
),

sellers as (
    select
        *,
        {{ plain_name('seller_name') }} as plain
    from {{ ref('int_seller_names') }}
)

select
    sellers.seller_name,
    sellers.loan_count,
    -- The agencies give their small sellers one of these names.
    if(
        sellers.plain in ('', 'OTHER', 'OTHERS', 'OTHER SELLERS'), null, coalesce(known.lender, sellers.plain)
    ) as lender
from sellers
left join known on starts_with(sellers.plain || ' ', known.name_start || ' ')
qualify row_number() over (
    partition by sellers.seller_name order by known.is_own desc, length(known.name_start) desc, known.lender asc
) = 1
