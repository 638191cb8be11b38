with fits as (
    select
        *,
        'the ' || model || ' model of ' || loan_group || ' loans' as title
    from {{ ref('underwriting_fits') }}
),

groups as (
    select
        loan_group,
        panel,
        measure,
        count(*) as row_count,
        count(rate_used) as used_count,
        count(*) filter (where rate = 0 and rate_used > 0) as zero_count,
        median(rate * loan_count) filter (where rate_used > 0) as median_starts,
        count(distinct state) as state_count,
        count(distinct year) as year_count
    from {{ ref('state_foreclosures') }}
    group by all
),

left_out as (
    select
        loan_group,
        left_out_reason,
        count(*) as row_count
    from {{ ref('state_foreclosures') }}
    where left_out_reason is not null
    group by all
),

reasons as (
    select
        loan_group,
        string_agg(format('{:,} for {}', row_count, left_out_reason), ', ' order by left_out_reason) as listed
    from left_out
    group by loan_group
),

caveats (severity, topic, message) as (
    select
        'info',
        'underwriting_no_index',
        'No local risk index: it needs state house prices and unemployment. Run `mortgage-risk fetch house-prices '
        || 'unemployment`, or give an index of your own.'
    where not exists (select 1 from {{ ref('local_risk_index') }})

    union all
    select
        if(underwriting_panel = 'auto', 'info', 'warning'),
        'underwriting_no_panel',
        'No split of foreclosures: it needs rates for 10 states in 8 years in a row, '
        || if(
            underwriting_panel = 'auto',
            'from monthly histories or from a state panel.',
            'and the panel "' || underwriting_panel || '", which the settings name, is not loaded.'
        )
    from {{ ref('stg_lake__settings') }}
    where not exists (select 1 from groups)

    union all
    select
        if(groups.panel = 'loans', 'info', 'warning'),
        'underwriting_too_few',
        'No split of foreclosures for ' || groups.loan_group || ' loans: it needs 10 states with the same 8 years in a '
        || 'row, and the risk index of the 4 years before each. The panel has '
        || {{ counted('groups.state_count', 'state') }} || ' and ' || {{ counted('groups.year_count', 'year') }}
        || '. State-years left out: ' || reasons.listed || '.'
    from groups
    inner join reasons on groups.loan_group = reasons.loan_group
    where groups.used_count = 0

    union all
    select
        if(groups.used_count < groups.row_count / 2, 'warning', 'info'),
        'underwriting_left_out',
        format('The split for {} loans uses {:,} of ', groups.loan_group, groups.used_count)
        || format('{:,} state-years. Left out: {}.', groups.row_count, reasons.listed)
    from groups
    inner join reasons on groups.loan_group = reasons.loan_group
    where groups.used_count > 0

    union all
    select
        if(zero_count > 0.05 * used_count, 'warning', 'info'),
        'underwriting_zeros',
        'In the split for ' || loan_group || ' loans, a zero counts as half a foreclosure, or as half its state''s '
        || 'lowest rate, in ' || {{ counted('zero_count', 'state-year') }} || '.'
    from groups
    where zero_count > 0

    union all
    select
        'warning',
        'underwriting_sample',
        'Do not quote the split for ' || loan_group || ' loans: the median state-year has '
        || {{ counted('median_starts', 'foreclosure') }} || ', so its log rate is mostly noise.'
    from groups
    where median_starts < 20

    union all
    select distinct
        'warning',
        'underwriting_meaning',
        'Underwriting is whatever moved all states at once beyond the risk index. A book that never changes shows up '
        || 'to 0.12 of it with four lags, and 0.24 with the Koyck lag. See docs/underwriting.md.'
    from {{ ref('underwriting_decomposition') }}

    union all
    select distinct
        'warning',
        'underwriting_stock',
        'The split is of the panel "' || panel || '", a stock of delinquent loans, and not of foreclosure starts. A '
        || 'stock also rises when foreclosures take longer, which the split counts as underwriting.'
    from fits
    where measure = 'delinquency_stock'

    union all
    select distinct
        'warning',
        'underwriting_published_hazards',
        'The local risk index rests on the default model of Ventura and Varotto (2023) and an assumed prepayment rate. '
        || 'Hazards of its own need histories with 500 defaults and 500 prepayments over 8 years.'
    from {{ ref('risk_hazards') }}
    where basis = 'published' and exists (select 1 from fits)

    union all
    select
        'warning',
        'underwriting_not_fitted',
        'No split from ' || title || ': ' || if(
            status = 'collinear',
            'the risk index moves alike in all states, so the year effects take all of it.',
            'its lagged rate has a coefficient of 1 or more, so it has no long run.'
        )
    from fits
    where status != 'fitted'

    union all
    select
        'warning',
        'underwriting_elasticity',
        'In ' || title || format(', the elasticity is {:.2f} ± {:.2f}. ', elasticity, elasticity_error)
        || 'The paper''s are 1.0 to 2.5. An index that explains so little leaves the economy in the underwriting part.'
    from fits
    where elasticity < greatest(0.5, 2 * elasticity_error)

    union all
    select
        'info',
        'underwriting_errors',
        'A state''s errors last longer than the covariance allows in ' || string_agg(title, ' and ' order by title)
        || ', so go by clustered_error.'
    from fits
    where error_correlation > 0.45
    having count(*) > 0

    union all
    select
        'warning',
        'underwriting_forbearance',
        'The split includes 2020 and 2021, when forbearance and moratoria moved every state at once. It counts those '
        || 'as underwriting. To leave them out, set last_year = 2019 under [underwriting].'
    from fits
    where first_year <= 2021 and last_year >= 2020
    having count(*) > 0

    union all
    select distinct
        'warning',
        'underwriting_base_year',
        'The split for ' || fits.loan_group || ' loans has no year ' || settings.underwriting_base_year
        || ', so its base is ' || fits.base_year || '.'
    from fits
    inner join {{ ref('stg_lake__settings') }} as settings on fits.base_year != settings.underwriting_base_year

    union all
    select distinct
        'info',
        'underwriting_traits',
        'Underwriting is not split further for ' || loan_group || ' loans: ' || if(
            panel = 'loans',
            'in some state and year, under 80% of them have a stressed default rate.',
            'the panel is not of the loaded loans. To use those, set panel = "loans" under [underwriting].'
        )
    from {{ ref('underwriting_decomposition') }}
    where observed_traits is null
)

select
    'underwriting_decomposition' as result,
    *
from caveats
