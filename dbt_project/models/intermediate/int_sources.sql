{{ config(materialized='ephemeral') }}

select
    *,
    source as code_list
from {{ ref('sources') }}

union all by name

select distinct
    source,
    'tape ' || source as source_name,
    'Add their loans to the tape, with their outcomes.' as download_advice,
    'tape' as code_list
from {{ ref('stg_lake__loan_files') }}
where dataset = 'tape'
