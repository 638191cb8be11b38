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
        outcomes.ending_code is null and not outcomes.is_default as is_open,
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
    -- A loan whose ending is unknown still counts as far as its statuses go.
    where outcomes.was_180_days_late is not null
),

ages as (
    select
        segment,
        months_survived,
        count(*) filter (where is_censored) as censored_count,
        count(*) filter (where is_default) as default_count,
        sum(count(*)) over longer as later_count
    from cohort
    group by segment, months_survived
    window longer as (partition by segment order by months_survived rows between 1 following and unbounded following)
),

-- Davis et al. (2022), footnote 21: a cut history takes the default rate of those that outlived it. Some of them
-- are cut in turn, and leaving those out would keep only the ones that ended. So each hands its weight on to the
-- longer ones, which is the Aalen-Johansen estimator.
weighted as (
    select
        *,
        coalesce(product(1 + censored_count / later_count) over shorter, 1) as weight
    from ages
    window shorter as (partition by segment order by months_survived rows between unbounded preceding and 1 preceding)
),

survivors as (
    select
        segment,
        months_survived,
        sum(weight * default_count) over longer / (weight * (later_count + censored_count)) as later_default_rate
    from weighted
    window longer as (partition by segment order by months_survived rows between 1 following and unbounded following)
)

select
    cohort.*,
    cohort.is_censored and survivors.later_default_rate is null as lacks_survivors,
    -- With no longer history, a censored one stands as it was seen: not in default.
    if(cohort.is_censored, coalesce(survivors.later_default_rate, 0), cohort.is_default::double) as expected_default,
    list_count([cohort.purpose, {{ columns_of('cohort', risk_factors()) }}])
    = {{ risk_factors() | length + 1 }} as has_every_factor
from cohort
inner join survivors on cohort.segment = survivors.segment and cohort.months_survived = survivors.months_survived
