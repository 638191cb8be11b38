{{ config(materialized='table') }}

select * exclude (filename) rename (repeats as imputation_repeats)
from {{ source('lake', 'loan_settings') }}
