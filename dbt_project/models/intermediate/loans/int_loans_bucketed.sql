{{ config(materialized='view') }}

{% set measures = {
    'credit_score_bucket': 'credit_score',
    'cltv_bucket': 'cltv_pct',
    'dti_bucket': 'dti_pct',
    'term_group': 'term_months',
} %}

-- A CLTV or DTI that is not whole is rounded up (Davis et al. 2022, footnote 19).
select
    {% for factor in measures %}
        {{ factor }}s.level as {{ factor }},
    {% endfor %}
    loans.*
from {{ ref('int_loans_completed') }} as loans
{% for factor, measure in measures.items() %}
    left join {{ ref('int_bucket_values') }} as {{ factor }}s
        on {{ factor }}s.factor = '{{ factor }}' and ceil(loans.{{ measure }})::bigint = {{ factor }}s.whole_value
{% endfor %}
