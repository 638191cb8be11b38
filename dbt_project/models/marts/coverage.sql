with caveats as (
    select * from {{ ref('int_coverage_of_datasets') }}
    union all by name
    select * from {{ ref('int_coverage_of_files') }}
    union all by name
    select * from {{ ref('int_coverage_of_histories') }}
    union all by name
    select * from {{ ref('int_coverage_of_cohort') }}
    union all by name
    select * from {{ ref('int_coverage_of_logits') }}
    union all by name
    select * from {{ ref('int_coverage_of_follow_up') }}
    union all by name
    select * from {{ ref('int_coverage_of_scores') }}
    union all by name
    select * from {{ ref('int_coverage_of_periods') }}
)

select
    result,
    severity,
    topic,
    message
from caveats
order by severity desc, topic = 'synthetic' desc, result asc, topic asc, message asc
