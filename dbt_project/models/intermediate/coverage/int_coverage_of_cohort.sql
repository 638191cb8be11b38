with cohort as (
    select * from {{ ref('int_cohort_loans') }}
),

settings as (
    select * from {{ ref('stg_lake__settings') }}
),

calibrations as (
    select
        segment,
        count(*) as loan_count,
        count(*) filter (where is_default) as default_count,
        count(*) filter (where term_group = '30_year' and occupancy = 'owner') as table_loan_count,
        count(*) filter (where is_censored) as censored_count,
        count(*) filter (where lacks_survivors) as unmatched_count,
        sum(expected_default::decimal(18, 12)) filter (where is_censored) as expected_count,
        max(last_month) as last_month
    from cohort
    where has_every_factor
    group by segment
),

weak_segments as (
    select distinct segment from {{ ref('logit_fits') }}
    where reason = 'too few for its coefficients' or method = 'none'
),

cohort_quarters as (
    select
        sources.*,
        quarters.origination_quarter
    from {{ ref('sources') }} as sources
    cross join {{ ref('origination_quarters') }} as quarters
    where
        quarters.is_in_cohort
        and sources.source in (select files.source from {{ ref('int_files_ranked') }} as files)
),

absent_quarters as (
    select cohort_quarters.*
    from cohort_quarters
    anti join cohort on {{ same_values('cohort_quarters', 'cohort', ['source', 'origination_quarter']) }}
),

caveats (severity, topic, message) as (
    select
        'warning',
        'no_calibration',
        'No loan of ' || settings.cohort || ' has both a history and every risk factor, so there are no default tables '
        || 'and the index is NULL. Add loans of ' || settings.cohort_first_year || 'Q1 to ' || settings.cohort_last_year
        || 'Q4 with their performance files.'
    from settings
    where not exists (select 1 from calibrations)

    union all
    select
        if(weak_segments.segment is null, 'info', 'warning'),
        'calibration',
        'The ' || calibrations.segment || ' calibration rests on ' || {{ counted('calibrations.loan_count', 'loan') }}
        || ' and ' || {{ counted('calibrations.default_count', 'default') }} || ' of ' || settings.cohort
        || ', followed to ' || strftime(calibrations.last_month, '%Y-%m') || '. The tables use the '
        || format('{:,}', calibrations.table_loan_count) || ' that are 30-year and owner-occupied.'
        || if(weak_segments.segment is null, '', ' That is too few for a figure to be quoted.')
    from calibrations
    cross join settings
    left join weak_segments on calibrations.segment = weak_segments.segment

    union all
    select
        'warning',
        'cohort_quarters_absent',
        'The calibration has no ' || source_name || ' history of ' || {{ quarter_ranges('origination_quarter') }}
        || '. ' || download_advice
    from absent_quarters
    group by source_name, download_advice

    union all
    select
        'warning',
        'censored',
        'The ' || segment || ' calibration has ' || {{ counted('censored_count', 'history', 'histories') }}
        || ' cut short, as in an older release. At the rate of complete histories that lasted as long, they add '
        || format('{:.1f}', expected_count::double) || ' expected defaults.'
        || if(
            unmatched_count > 0,
            format(' For {:,} no complete history is as long, and they count as no default.', unmatched_count),
            ''
        )
    from calibrations
    where censored_count > 0

    union all
    select
        'info',
        'cohort_factors_missing',
        'Left out of the ' || segment || ' calibration for want of a risk factor: '
        || {{ counted('count(*)', 'loan') }} || ' with a history.'
    from cohort
    where not has_every_factor
    group by segment
)

select
    'default_tables' as result,
    *
from caveats
