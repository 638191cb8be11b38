with cohort as (
    select
        loans.source,
        loans.origination_quarter,
        loans.segment,
        loans.purpose,
        {{ columns_of('loans', risk_factors()) }},
        outcomes.is_default,
        outcomes.is_censored,
        outcomes.last_month,
        datediff(
            'month', loans.origination_month, coalesce(outcomes.first_180_days_late_month, outcomes.last_month)
        ) as months_survived
    from {{ ref('int_loans_bucketed') }} as loans
    inner join {{ ref('int_quarters_fingerprinted') }} as quarters
        on loans.origination_quarter = quarters.origination_quarter and quarters.is_in_cohort
    inner join {{ ref('segments') }} as segments
        on loans.segment = segments.segment and segments.segment = segments.table_segment
    inner join {{ ref('loan_outcomes') }} as outcomes
        on loans.source = outcomes.source and loans.loan_id = outcomes.loan_id
    where outcomes.is_default is not null or outcomes.is_censored
),

lifetimes as (
    select
        segment,
        months_survived,
        count(*) filter (where not is_censored) as complete_count,
        count(*) filter (where is_default) as default_count
    from cohort
    group by segment, months_survived
),

-- Davis et al. (2022), footnote 21: the default rate of complete histories that outlived each age.
survivors as (
    select
        segment,
        months_survived,
        sum(default_count) over longer / nullif(sum(complete_count) over longer, 0) as later_default_rate
    from lifetimes
    window longer as (partition by segment order by months_survived rows between 1 following and unbounded following)
)

select
    cohort.*,
    cohort.is_censored and survivors.later_default_rate is null as lacks_survivors,
    -- With no complete history that long, a censored one stands as it was seen: not in default.
    if(cohort.is_censored, coalesce(survivors.later_default_rate, 0), cohort.is_default::double) as expected_default,
    list_count([cohort.purpose, {{ columns_of('cohort', risk_factors()) }}])
    = {{ risk_factors() | length + 1 }} as has_every_factor
from cohort
inner join survivors on cohort.segment = survivors.segment and cohort.months_survived = survivors.months_survived
