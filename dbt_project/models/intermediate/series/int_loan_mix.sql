select
    loans.origination_quarter,
    loans.segment,
    segments.table_segment,
    loans.purpose,
    {{ columns_of('loans', risk_factors()) }},
    loans.shock_cltv_bucket,
    {{ exact_sum('loans.weight') }}::double as weight
from {{ ref('loans') }} as loans
inner join {{ ref('segments') }} as segments on loans.segment = segments.segment
group by all
