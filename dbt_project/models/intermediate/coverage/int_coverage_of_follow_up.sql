{% set enough_years = 8 %}

with by_source as (
    select
        cohort.segment,
        sources.source_name,
        count(*) as loan_count,
        count(*) filter (where cohort.is_open) as open_count,
        count(*) filter (where cohort.is_censored) as censored_count,
        count(*) filter (where cohort.lacks_survivors) as unmatched_count,
        sum(cohort.expected_default::decimal(18, 12)) filter (where cohort.is_censored) as expected_count,
        max(cohort.last_month) as last_month
    from {{ ref('int_cohort_loans') }} as cohort
    inner join {{ ref('int_sources') }} as sources on cohort.source = sources.source
    where cohort.has_every_factor and cohort.last_month is not null
    group by cohort.segment, sources.source_name
),

judged as (
    select
        by_source.*,
        by_source.open_count > by_source.loan_count / 20
        and by_source.last_month < make_date(settings.cohort_last_year + {{ enough_years }}, 12, 1) as is_short
    from by_source
    cross join {{ ref('stg_lake__settings') }} as settings
),

caveats (severity, topic, message) as (
    select
        if(is_short, 'warning', 'info'),
        'follow_up',
        'The ' || segment || ' cohort''s ' || source_name || ' histories run to ' || strftime(last_month, '%Y-%m')
        || format(', with {:,} of {:,} loans still open.', open_count, loan_count)
        || if(
            is_short,
            ' That is under {{ enough_years }} years after the cohort''s end, so later defaults are missed and the '
            || 'rates may be much too low. Load a newer release, or choose an earlier cohort.',
            ''
        )
    from judged

    union all
    select
        'warning',
        'censored',
        'The ' || segment || ' calibration has '
        || {{ counted('sum(censored_count)', 'history', 'histories') }}
        || ' cut short, as in an older release or by an unknown ending. At the rate of those that lasted longer, '
        || format('they add {:.1f} expected defaults.', sum(expected_count)::double)
        || if(
            sum(unmatched_count) > 0,
            format(' For {:,} none lasted longer, and they count as no default.', sum(unmatched_count)::bigint),
            ''
        )
    from by_source
    where censored_count > 0
    group by segment
)

select
    'default_tables' as result,
    *
from caveats
