{{ config(materialized='view') }}

select * from {{ ref('stg_freddie__months') }}
union all by name
select * from {{ ref('stg_fannie__months') }}
union all by name
select * from {{ ref('stg_tape__months') }}
