with by_quarter as (
    select
        origination_quarter,
        segment,
        purpose,
        is_refinance,
        is_synthetic,
        count(stressed_default_rate) as loan_count,
        count(unscored_reason) as unscored_loan_count,
        -- Decimal sums are the same in any order, so the thread count cannot move the last digit.
        sum((weight * stressed_default_rate)::decimal(38, 18)) as weighted_rate,
        sum(weight::decimal(38, 18)) filter (where stressed_default_rate is not null) as scored_weight
    from {{ ref('loans') }}
    group by all
),

spread as (
    select
        by_quarter.* exclude (segment, purpose),
        periods.period,
        segments.segment,
        purposes.purpose
    from by_quarter
    cross join unnest([by_quarter.origination_quarter, left(by_quarter.origination_quarter, 4)]) as periods (period)
    cross join unnest([by_quarter.segment, 'all']) as segments (segment)
    cross join unnest([by_quarter.purpose, if(by_quarter.is_refinance, 'refi', null), 'all']) as purposes (purpose)
    where purposes.purpose is not null
)

select
    period,
    if(period like '%Q%', 'quarter', 'year') as frequency,
    segment,
    purpose,
    sum(loan_count)::bigint as loan_count,
    sum(weighted_rate)::double / sum(scored_weight)::double as stressed_default_rate,
    sum(unscored_loan_count)::bigint as unscored_loan_count,
    count(distinct origination_quarter) filter (where loan_count > 0) as quarter_count,
    is_synthetic
from spread
group by period, segment, purpose, is_synthetic
order by frequency, period, segment, purpose
