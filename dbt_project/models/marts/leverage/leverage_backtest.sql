{% set followed = 'exposures.outcome is not null' %}
{% set stayed = "exposures.outcome in ('late', 'not_late')" %}
{% set stayed_priced = stayed ~ ' and exposures.cltv_band is not null' %}
{% set is_comparable = 'least(realized.followed_share, realized.priced_share) >= 0.9' %}

with calibrations as (
    select distinct calibration from {{ ref('leverage_transition_matrix') }}
),

exposures as (
    {{ grouped_cells('outcome', ['outcome', 'cltv_band', 'cltv_bucket', 'credit_score_bucket']) }}
),

realized as (
    select
        {{ columns_of('exposures', group_key()) }},
        calibrations.calibration,
        sum(exposures.loan_count) filter (where {{ followed }})::bigint as followed_loan_count,
        {{ share_of('exposures.balance_total', followed) }} as followed_share,
        {{ share_of('exposures.balance_total', stayed_priced, stayed) }} as priced_share,
        {% for total, ending in [('balance_total', ''), ('weight_total', '_by_count')] %}
            {{ share_of('exposures.' ~ total, "exposures.outcome = 'late'", stayed) }}
                as realized_delinquency_rate{{ ending }},
        {% endfor %}
        {{ projected_rate('balance_total') }} as rate_at_realized_prices,
        {{ share_of('exposures.balance_total', is_underwater('exposures.cltv_band'), stayed_priced) }}
            as realized_underwater_share,
        {{ share_of('exposures.balance_total', "exposures.outcome = 'prepaid'", followed) }} as prepaid_share,
        {{ share_of('exposures.balance_total', "exposures.outcome = 'lost'", followed) }} as lost_share
    from exposures
    cross join calibrations
    left join {{ ref('leverage_transition_matrix') }} as matrix
        on
            calibrations.calibration = matrix.calibration
            and {{ same_values('exposures', 'matrix', ['credit_score_bucket', 'cltv_bucket']) }}
            and {{ stayed }}
    group by all
)

-- An outcome is given only where it is that of nearly all the balance that was projected.
select
    {{ columns_of('tests', group_key()) }},
    tests.calibration,
    tests.scenario,
    tests.loan_count,
    realized.followed_loan_count,
    realized.followed_share,
    {% for ending in ['', '_by_count'] %}
        tests.projected_delinquency_rate{{ ending }},
        if(realized.followed_share >= 0.9, realized.realized_delinquency_rate{{ ending }}, null)
            as realized_delinquency_rate{{ ending }},
    {% endfor %}
    if({{ is_comparable }} and tests.projected_delinquency_rate is not null, realized.rate_at_realized_prices, null)
        as rate_at_realized_prices,
    tests.underwater_share,
    if({{ is_comparable }}, realized.realized_underwater_share, null) as realized_underwater_share,
    realized.prepaid_share,
    realized.lost_share,
    -- Either matrix follows its loans for two years more. The paper's last are of 2008, and the other may borrow them.
    left(tests.quarter, 4)::integer
    > 2 + greatest(2008, if(tests.calibration = 'published', null, settings.leverage_matrix_last_year))
        as is_out_of_sample
from {{ ref('leverage_stress_test') }} as tests
inner join realized on {{ same_values('tests', 'realized', group_key() + ['calibration']) }}
cross join {{ ref('stg_lake__settings') }} as settings
where realized.followed_share > 0
order by all
