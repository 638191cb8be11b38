{{ config(materialized='per_file', meta={'files': 'int_files_ranked'}) }}
-- depends_on: {{ ref('int_files_ranked') }}

select
    source,
    file_id,
    loan_id,
    count(*) as row_count,
    {{ history_summary() }}
from {{ ref('int_loan_months') }}
group by source, file_id, loan_id
