-- A loan's outcome and its neighbours predict its values, so each new quarter's files would draw them again.
select
    {% for column in imputed_factors() %}
        coalesce(kept.{{ column }}, own.{{ column }}) as {{ column }},
    {% endfor %}
    own.source,
    own.loan_id,
    own.repeat
from {{ source('imputed', 'values') }} as own
left join {{ source('pinned', 'imputed_values') }} as kept
    on {{ same_values('own', 'kept', ['source', 'loan_id', 'repeat']) }}
