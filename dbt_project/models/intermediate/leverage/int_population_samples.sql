{{
    config(
        materialized='in_batches',
        meta={'loans': 'int_stock_loans', 'totals': ['loan_count'], 'only_with': ['leverage', 'population']},
    )
}}
-- depends_on: {{ ref('int_stock_loans') }}, {{ source('leverage', 'population') }}

select
    quarter,
    stratum_id,
    count(*) as loan_count
from {{ ref('int_stock_stratified') }}
where is_weighted and cltv_pct is not null
group by quarter, stratum_id
