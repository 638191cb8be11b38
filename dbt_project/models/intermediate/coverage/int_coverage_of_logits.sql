with fits as (
    select * from {{ ref('logit_fits') }}
),

coefficients as (
    select * from {{ ref('logit_coefficients') }}
),

absent_levels as (
    select
        fits.segment,
        fits.purpose,
        string_agg(levels.factor || ' ' || levels.level, ', ' order by levels.factor, levels.position) as levels
    from fits
    inner join {{ ref('risk_levels') }} as levels
        on
            (fits.model = 'table' and levels.factor in ('rate_type', 'documentation', 'amortization'))
            or (fits.model = 'adjustment' and levels.factor in ('term_group', 'occupancy'))
    anti join coefficients
        on
            {{ same_values('fits', 'coefficients', ['segment', 'purpose', 'model']) }}
            and levels.level = coefficients.level
    where fits.method != 'none'
    group by fits.segment, fits.purpose
),

-- A fit with too few loans overall has a warning of its own.
thin_levels as (
    select coefficients.*
    from coefficients
    inner join fits on {{ same_values('fits', 'coefficients', ['segment', 'purpose', 'model']) }}
    where
        coefficients.is_thin
        and coefficients.loan_count > 0
        and fits.reason is distinct from 'too few for its coefficients'
        and (fits.model = 'table' or coefficients.factor in ('term_group', 'occupancy'))
),

caveats (severity, topic, message) as (
    select
        'warning',
        if(method = 'none', 'logit_not_fitted', 'logit_penalised'),
        'The ' || segment || if(model = 'table', ' tables', ' adjustment factors')
        || if(method = 'none', ' have no logit, and are NULL where they need one: ', ' use a penalised logit: ')
        || string_agg(
            purpose || ' (' || {{ counted('loan_count', 'loan') }} || ', '
            || {{ counted('default_count', 'default') }} || '; ' || reason || ')',
            ', ' order by purpose
        ) || '.'
    from fits
    where method != 'maximum_likelihood'
    group by segment, model, method

    union all
    select
        'warning',
        'thin_levels',
        'The ' || segment || ' ' || purpose || ' rates are uncertain for '
        || string_agg(
            factor || ' ' || level || ' (' || {{ counted('loan_count', 'cohort loan') }} || ', '
            || {{ counted('default_count', 'default') }} || ')',
            ', ' order by factor, level
        ) || '.'
    from thin_levels
    group by segment, purpose

    union all
    select
        'info',
        'levels_absent',
        'The ' || segment || ' cohort (' || string_agg(purpose, ', ' order by purpose) || ') never shows ' || levels
        || ', so their rates are NULL.'
    from absent_levels
    group by segment, levels

    union all
    select
        'info',
        'buckets_absent',
        'The ' || segment || ' ' || purpose || ' tables have no loan in '
        || string_agg(factor || ' ' || level, ', ' order by factor, level)
        || '. Each takes its nearest neighbour''s coefficient.'
    from coefficients
    where model = 'table' and taken_from is not null
    group by segment, purpose
)

select
    'default_tables' as result,
    *
from caveats
