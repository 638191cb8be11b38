select
    loans.source,
    loans.dataset,
    coalesce(datasets.dataset_name, 'Tape ' || loans.source) as dataset_name,
    settings.is_synthetic,
    count(*) as loan_count,
    count(outcomes.loan_id) as history_count,
    min(nullif(loans.origination_quarter, 'unknown')) as first_quarter,
    max(nullif(loans.origination_quarter, 'unknown')) as last_quarter,
    max(outcomes.last_month) as last_month
from {{ ref('int_loans_deduplicated') }} as loans
cross join {{ ref('stg_lake__loan_settings') }} as settings
left join {{ ref('datasets') }} as datasets on loans.source = datasets.source and loans.dataset = datasets.dataset
left join {{ ref('loan_outcomes') }} as outcomes on loans.source = outcomes.source and loans.loan_id = outcomes.loan_id
where not loans.is_renumbered
group by all
order by loans.source, loans.dataset
