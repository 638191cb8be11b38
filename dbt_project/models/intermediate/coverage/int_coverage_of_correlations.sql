with fits as (
    select
        *,
        'Model ' || model || ' on the ' || sample || ' sample' as title,
        default_count - crisis_default_count as other_default_count,
        -- Each period has about half of the coefficients.
        least(crisis_default_count, other_default_count) < 10 * coefficient_count / 2 as is_thin,
        format('{:,} defaults in the crisis and {:,} outside it', crisis_default_count, other_default_count) as defaults
    from {{ ref('correlation_fits') }}
),

grid as (
    select * from {{ ref('default_correlations') }}
    where trait = 'all' and other_trait = 'all'
),

unestimated as (
    select distinct
        reason,
        term || if(level = 'all', '', ' ' || level) as title
    from {{ ref('correlation_coefficients') }}
    where reason in ('separation', 'collinearity')
),

of_correlations (severity, topic, message) as (
    select
        'warning',
        'correlation_not_fitted',
        'No default correlations: the panel has ' || defaults || ', and the logit needs 50 of each. '
        || 'Load more histories.'
    from fits
    where status = 'too_few_defaults' and sample = 'full' and model = 3

    union all
    select
        'warning',
        'correlation_not_fitted',
        title || ' has no coefficients: '
        || if(status = 'separated', 'its traits predict every default perfectly.', 'it did not converge.')
    from fits
    where status in ('separated', 'not_converged')

    union all
    select
        'warning',
        'correlation_sample',
        'Do not quote the default correlations: ' || defaults
        || format(' are too few for {} coefficients. Noise raises their means and maxima.', coefficient_count)
    from fits
    where is_thin and sample = 'full' and model = 3

    union all
    select
        'warning',
        'correlation_sample',
        'Do not quote the default correlations: with loans of ' || {{ counted('vintage_count', 'origination year') }}
        || ', the crisis can hardly be told from their age. Load at least five.'
    from fits
    where vintage_count < 5 and status = 'converged' and sample = 'full' and model = 3

    union all
    select
        'warning',
        'correlation_thin_levels',
        'These levels have under 100 defaults in the crisis or outside it, so their correlations, and any mean or '
        || 'maximum over them, are noisy: ' || string_agg(term || ' ' || level, ', ' order by term, level) || '.'
    from {{ ref('correlation_effects') }}
    where is_thin and sample = 'full' and term != 'constant' and long_run_log_odds is not null
    having
        count(*) > 0 and not exists (
            select 1 from fits
            where fits.is_thin and fits.sample = 'full'
        )

    union all
    select
        if(max(separated_count / loan_year_count) > 0.05, 'warning', 'info'),
        'correlation_separation',
        'The panel logits set aside up to ' || {{ counted('max(separated_count)', 'loan-year') }}
        || ' that they predict perfectly, such as those of a level with no default in the crisis.'
    from fits
    having max(separated_count) > 0

    union all
    select
        'info',
        'correlation_' || reason,
        'Because of ' || reason || ', the panel logits lack a coefficient for: '
        || string_agg(title, ', ' order by title) || '.'
    from unestimated
    group by reason

    union all
    select
        if(undetermined_count + without_correlation_count > 0.1 * combination_count, 'warning', 'info'),
        'correlation_grid',
        format('Of {:,} combinations, the fit does not determine {:,}, ', combination_count, undetermined_count)
        || format('and no correlation fits {:,}. The mean correlations are over the rest.', without_correlation_count)
    from grid
    where undetermined_count + without_correlation_count > 0
),

pricing as (
    select * from {{ ref('pricing_fits') }}
    where model = 3
),

of_pricing (severity, topic, message) as (
    select
        'info',
        'pricing_not_fitted',
        'No pricing regressions: they need the correlations of the loans made up to the end of the crisis, and 500 '
        || 'loans made after it, with or without a history.'
    where
        not exists (
            select 1 from pricing
            where pricing.status = 'fitted'
        )

    union all
    select
        'warning',
        'pricing_sample',
        'Do not quote the pricing of correlation: the reduced sample behind it has only ' || fits.defaults || '.'
    from fits
    inner join pricing on pricing.status = 'fitted'
    where fits.is_thin and fits.sample = 'reduced' and fits.model = 3

    union all
    select
        if(without_correlation_count > 0.1 * (loan_count + without_correlation_count), 'warning', 'info'),
        'pricing_left_out',
        format('The pricing regressions have {:,} loans, ', loan_count)
        || format('and leave out {:,} without a correlation.', without_correlation_count)
    from pricing
    where status = 'fitted' and without_correlation_count > 0

    union all
    select
        'info',
        'pricing_left_out',
        'The pricing regressions leave out ' || {{ counted('count(*)', 'loan') }}
        || ' without a score, an LTV, a DTI, a rate or the state''s economy.'
    from {{ ref('int_loans_priced') }} as loans
    inner join pricing on pricing.status = 'fitted'
    cross join {{ ref('stg_lake__settings') }} as settings
    where
        not loans.is_complete and loans.vintage > settings.correlation_crisis_last_year
        and loans.vintage <= coalesce(settings.correlation_last_year, loans.vintage)
    having count(*) > 0

    union all
    select
        'info',
        'pricing_lenders',
        'No spread between lenders: it needs two with defaults in the crisis and 200 loans after it. See marts.lenders.'
    from pricing
    where status = 'fitted' and not exists (select 1 from {{ ref('lender_interest_spreads') }})

    union all
    select
        'warning',
        'pricing_lenders',
        format('The lenders'' slopes on the correlation do not differ significantly (p = {:.2f}), ', same_slope_p_value)
        || 'so the spreads of interest between them may be noise.'
    from pricing
    where same_slope_p_value > 0.05
)

select
    'default_correlations' as result,
    *
from of_correlations
union all
select
    'pricing_coefficients' as result,
    *
from of_pricing
