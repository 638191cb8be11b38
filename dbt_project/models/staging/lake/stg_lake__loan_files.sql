{{ config(materialized='table') }}

select * exclude (filename) replace (last_month::date as last_month)
from {{ source('lake', 'loan_files') }}
