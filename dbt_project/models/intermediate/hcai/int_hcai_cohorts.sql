with outcomes as (
    select
        *,
        -- Li and Goodman (2014) also count an ending by foreclosure, whatever statuses were reported before it.
        if(
            ending in ('third_party_sale', 'deed_in_lieu', 'reo_acquisition', 'reo_disposition'), true, was_90_days_late
        ) as has_defaulted
    from {{ ref('loan_outcomes') }}
),

own as (
    select
        scenarios.scenario,
        loans.source,
        loans.origination_quarter,
        if(loans.is_risky_product, 'risky', 'non_risky') as product,
        {% for bucket in hcai_buckets() %}
            loans.hcai_{{ bucket }} as {{ bucket }},
        {% endfor %}
        'average' not in (
            loans.hcai_dti_bucket, loans.hcai_cltv_bucket, loans.hcai_credit_score_bucket
        ) as has_every_factor,
        count(*) as candidate_count,
        count(outcomes.has_defaulted) as loan_count,
        count(*) filter (where outcomes.has_defaulted) as default_count,
        count(*) filter (where outcomes.is_censored and not outcomes.has_defaulted) as censored_count,
        count(outcomes.last_month) filter (
            where outcomes.ending_code is null and not outcomes.has_defaulted
        ) as open_count,
        count(*) filter (where {{ starts_late('loans', 'outcomes') }}) as late_start_count,
        max(outcomes.last_month) as last_month
    from {{ ref('int_loans_to_impute') }} as loans
    inner join {{ ref('hcai_scenarios') }} as scenarios
        on year(loans.origination_month) between scenarios.first_year and scenarios.last_year
    left join outcomes on {{ same_values('loans', 'outcomes', ['source', 'loan_id']) }}
    where loans.outside_hcai_reason is null
    group by all
)

{{ unless_pinned('own', 'hcai_cohorts') }}
