{% set few_defaults = 100 %}
{#- The paper follows its later cohort for seven years and a quarter. #}
{% set enough_years = 7 %}

with cohorts as (
    select
        scenarios.scenario,
        scenarios.first_year || '-' || scenarios.last_year as years,
        4 * (scenarios.last_year - scenarios.first_year + 1) as all_quarter_count,
        count(distinct cells.origination_quarter) filter (where cells.loan_count > 0) as quarter_count,
        coalesce(sum(cells.loan_count), 0) as loan_count,
        coalesce(sum(cells.default_count), 0) as default_count,
        sum(cells.candidate_count) as candidate_count,
        sum(cells.censored_count) as censored_count,
        sum(cells.late_start_count) as late_start_count,
        sum(cells.open_count) > sum(cells.loan_count) / 20
        and year(max(cells.last_month)) <= scenarios.last_year + {{ enough_years }} as is_short
    from {{ ref('hcai_scenarios') }} as scenarios
    left join {{ ref('int_hcai_cohorts') }} as cells on scenarios.scenario = cells.scenario and cells.has_every_factor
    group by scenarios.scenario, scenarios.first_year, scenarios.last_year
),

thin_shares as (
    select
        tables.scenario,
        coalesce(sum(cells.loan_count) filter (where tables.method != 'observed'), 0) / sum(cells.loan_count) as share
    from {{ ref('int_hcai_cells') }} as cells
    inner join {{ ref('hcai_tables') }} as tables
        on
            tables.calibration = 'warehouse'
            and cells.is_risky_product = (tables.product = 'risky')
            {% for bucket in hcai_buckets() %}
                and cells.hcai_{{ bucket }} = tables.{{ bucket }}
            {% endfor %}
    group by tables.scenario
),

doubted as (
    select
        cohorts.*,
        thin_shares.share as thin_share,
        concat_ws(
            '; ',
            if(cohorts.default_count < {{ few_defaults }}, 'too few defaults', null),
            if(cohorts.quarter_count < cohorts.all_quarter_count, 'quarters are missing', null),
            if(cohorts.loan_count < 0.95 * cohorts.candidate_count, 'over 5% of the loans have no outcome', null),
            if(cohorts.censored_count > cohorts.loan_count / 20, 'over 5% of the histories are cut short', null),
            if(cohorts.late_start_count > cohorts.loan_count / 20, 'over 5% of the histories start late', null),
            if(cohorts.is_short, 'the histories end within {{ enough_years }} years of the cohort', null)
        ) as doubts
    from cohorts
    left join thin_shares on cohorts.scenario = thin_shares.scenario
    qualify min(cohorts.default_count) over () > 0
),

caveats (severity, topic, message) as (
    select
        'info',
        'hcai_no_calibration',
        'The HCAI''s warehouse calibration is NULL. It needs owner-occupied purchase loans of '
        || string_agg(years, ' and ' order by years) || ' with histories, and some that were 90 days late.'
    from cohorts
    where default_count = 0
    having count(*) > 0

    union all
    select
        if(doubts = '', 'info', 'warning'),
        'hcai_calibration',
        'The HCAI''s own ' || scenario || ' table rests on ' || {{ counted('loan_count', 'loan') }} || ' and '
        || {{ counted('default_count', 'default') }} || ' of ' || years || '.'
        || coalesce(format(' {:.0f}% of the index''s loans are in its thin cells.', 100 * thin_share), '')
        || if(doubts = '', '', ' Do not quote the warehouse calibration: ' || doubts || '.')
    from doubted
)

select
    'hcai_tables' as result,
    *
from caveats
