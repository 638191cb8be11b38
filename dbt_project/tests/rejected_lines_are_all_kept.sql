{{ config(meta={'dagster': {'ref': {'name': 'rejected_rows'}}}) }}

with counted as (
    select sum(rows_rejected) as line_count from {{ ref('stg_lake__files') }}
),

kept as (
    select count(*) as line_count from {{ ref('rejected_rows') }}
)

select counted.line_count from counted
inner join kept on coalesce(counted.line_count, 0) != kept.line_count
