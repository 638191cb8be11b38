with lives as (
    select
        loans.state,
        loans.credit_score,
        loans.stressed_default_rate,
        year(loans.origination_month) as vintage,
        -- A loan counts in the years that it opens outstanding.
        year(greatest(outcomes.first_month, loans.origination_month)) + 1 as first_year,
        year(least(outcomes.first_180_days_late_month, if(outcomes.ended_in_loss, outcomes.last_month, null)))
            as start_year,
        least(coalesce(start_year, year(outcomes.last_month)), (files.horizon + 1) // 12 - 1) as last_year
    from {{ ref('loans') }} as loans
    inner join {{ ref('loan_outcomes') }} as outcomes on {{ same_values('loans', 'outcomes', ['source', 'loan_id']) }}
    inner join {{ ref('int_history_files') }} as files on {{ same_values('loans', 'files', ['source', 'loan_id']) }}
    where outcomes.has_status and loans.state is not null
),

-- Loans with the same life are counted before their years are written out.
alike as (
    select
        * exclude (credit_score, stressed_default_rate),
        case when credit_score < 660 then 'subprime' when credit_score >= 660 then 'prime' end as own_group,
        count(*) as loans,
        count(stressed_default_rate) as scored,
        {{ exact_sum('stressed_default_rate') }} as total
    from lives
    group by all
),

years as (
    select
        *,
        unnest(generate_series(first_year, last_year)) as year
    from alike
),

grouped as (
    select
        *,
        unnest(list_distinct(['all', own_group])) as loan_group
    from years
)

select
    loan_group,
    state,
    year,
    least(year - vintage, 10) as age,
    sum(loans)::bigint as loan_count,
    sum(if(year = start_year, loans, 0))::bigint as start_count,
    sum(scored)::bigint as scored_count,
    sum(if(year = start_year, scored, 0))::bigint as scored_start_count,
    coalesce(sum(total), 0)::double as stressed_default_total
from grouped
group by all
