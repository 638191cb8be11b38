{% set stayed = "exposures.outcome in ('late', 'not_late')" %}

with exposures as (
    {{ grouped_cells('outcome', ['outcome', 'cltv_band', 'cltv_bucket', 'credit_score_bucket']) }}
),

realized as (
    select
        {{ columns_of('exposures', group_key()) }},
        calibrations.calibration,
        sum(exposures.loan_count)::bigint as followed_loan_count,
        {% for total, ending in [('balance_total', ''), ('weight_total', '_by_count')] %}
            {{ share_of('exposures.' ~ total, "exposures.outcome = 'late'", stayed) }}
                as realized_delinquency_rate{{ ending }},
        {% endfor %}
        {{ projected_rate('balance_total') }} as rate_at_realized_prices,
        {{ share_of('exposures.balance_total', is_underwater('exposures.cltv_band'), stayed ~ ' and exposures.cltv_band is not null') }}
            as realized_underwater_share,
        {{ share_of('exposures.balance_total', "exposures.outcome = 'prepaid'") }} as prepaid_share,
        {{ share_of('exposures.balance_total', "exposures.outcome = 'lost'") }} as lost_share
    from exposures
    cross join (select distinct calibration from {{ ref('leverage_transition_matrix') }}) as calibrations
    left join {{ ref('leverage_transition_matrix') }} as matrix
        on
            calibrations.calibration = matrix.calibration
            and {{ same_values('exposures', 'matrix', ['credit_score_bucket', 'cltv_bucket']) }}
            and {{ stayed }}
    group by all
)

select
    {{ columns_of('tests', group_key()) }},
    tests.calibration,
    tests.scenario,
    tests.loan_count,
    realized.followed_loan_count,
    tests.projected_delinquency_rate,
    realized.realized_delinquency_rate,
    tests.projected_delinquency_rate_by_count,
    realized.realized_delinquency_rate_by_count,
    if(tests.projected_delinquency_rate is null, null, realized.rate_at_realized_prices) as rate_at_realized_prices,
    tests.underwater_share,
    realized.realized_underwater_share,
    realized.prepaid_share,
    realized.lost_share,
    -- Either matrix follows its loans for two years more. The paper's last are of 2008.
    left(tests.quarter, 4)::integer > 2 + if(tests.calibration = 'published', 2008, settings.leverage_matrix_last_year)
        as is_out_of_sample
from {{ ref('leverage_stress_test') }} as tests
inner join realized on {{ same_values('tests', 'realized', group_key() + ['calibration']) }}
cross join {{ ref('stg_lake__settings') }} as settings
order by all
