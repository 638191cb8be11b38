select
    loans.loan_key as row_index,
    loans.scenario,
    loans.balance,
    loans.cltv_pct,
    {{ is_underwater('loans.cltv_band') }} as is_underwater,
    published.transition_rate as projected_delinquency,
    if(own.method = 'observed', own.transition_rate, null) as warehouse_projected_delinquency
from {{ ref('int_stock_stressed') }} as loans
{% for alias, calibration in [('published', 'published'), ('own', 'warehouse')] %}
    left join {{ ref('leverage_transition_matrix') }} as {{ alias }}
        on
            {{ alias }}.calibration = '{{ calibration }}'
            and {{ same_values('loans', alias, ['credit_score_bucket', 'cltv_bucket']) }}
            and loans.is_late is not true
{% endfor %}
