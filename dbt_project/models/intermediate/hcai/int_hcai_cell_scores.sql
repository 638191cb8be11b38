{{ config(materialized='ephemeral') }}

{% set published = "calibration = 'published' and scenario" %}

select
    {{ hcai_cell() | join(', ') }},
    max(total_risk) filter (where {{ published }} = 'normal') as hcai_normal,
    max(total_risk) filter (where {{ published }} = 'stressed') as hcai_stressed,
    max(total_risk) filter (where {{ published }} = 'weighted') as hcai,
    max(borrower_risk) filter (where {{ published }} = 'weighted') as hcai_borrower_risk,
    max(round(total_risk - borrower_risk, 12)) filter (where {{ published }} = 'weighted') as hcai_product_risk,
    max(total_risk) filter (where calibration = 'warehouse' and scenario = 'weighted') as warehouse_hcai,
    min(cohort_loan_count) filter (where total_risk is not null) as warehouse_hcai_loan_count
from {{ ref('int_hcai_rates') }}
group by all
