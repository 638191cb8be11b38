{% set starts_late = is_late_start('first_record', 'origination') %}

with basis as (
    select * from {{ ref('leverage_basis') }}
),

quarters as (
    select
        quarter,
        sum(loan_count) as loan_count,
        coalesce(sum(loan_count) filter (where area_type = 'none'), 0) as unmarked_count
    from basis
    group by quarter
),

tests as (
    select * from {{ ref('leverage_stress_test') }}
    where group_type = 'all'
),

matrix as (
    select
        count(*) filter (where method = 'observed') as observed_count,
        max(month_count) as month_count
    from {{ ref('leverage_transition_matrix') }}
    where calibration = 'warehouse' and exists (select 1 from tests)
),

stock as (
    select
        (select count(*) from {{ ref('int_stock_loans') }}) as loan_count,
        (select count(*) from {{ ref('int_loans_deduplicated') }}) as loaded_count,
        (select count(*) > 0 from {{ source('leverage', 'series') }}) as has_prices,
        leverage_matrix_first_year || '-' || leverage_matrix_last_year as matrix_years,
        12 * (leverage_matrix_last_year - leverage_matrix_first_year + 1) as matrix_months,
        leverage_min_cell_loans,
        leverage_peak_first_year,
        pinned_release
    from {{ ref('stg_lake__settings') }}
),

-- The loans that leave the series only because their files do.
endings as (
    select
        source,
        has_history,
        last_record // 3 as last_quarter,
        count(*) as loan_count
    from {{ ref('int_stock_loans') }}
    where not has_history or (last_record = horizon and ending is null)
    group by all
),

caveats (severity, topic, message) as (
    select
        'warning',
        'leverage_no_prices',
        'No leverage figures: no house prices by place are loaded. Run `mortgage-risk fetch house-prices`, or add '
        || 'FHFA''s hpi_at_3zip.xlsx and hpi_at_state.csv.'
    from stock
    where not has_prices

    union all
    select
        if(loan_count < 0.9 * loaded_count, 'warning', 'info'),
        'leverage_loans',
        format('Leverage covers {:,} of the {:,} loaded loans. ', loan_count, loaded_count)
        || 'The others are excluded, or have neither a monthly history nor an as-of date to show that they are '
        || 'outstanding.'
    from stock
    where has_prices and loan_count < loaded_count

    union all
    select
        'warning',
        'leverage_few_loans',
        format('Do not quote leverage: no quarter has over {:,} outstanding loans.', max(loan_count)::bigint)
    from quarters
    having max(loan_count) < 1000

    union all
    select
        if(max(unmarked_count / loan_count) > 0.05, 'warning', 'info'),
        'leverage_unmarked',
        format('Up to {:.1f}% of the outstanding loans ', 100 * max(unmarked_count / loan_count))
        || 'are not marked to market in '
        || {{ quarter_ranges('quarter') }} || ': no house price index has both their first quarter and that one, or '
        || 'they have no balance. `mortgage-risk fetch house-prices` gets the newest.'
    from quarters
    where unmarked_count > 0
    having count(*) > 0

    union all
    select
        if(sum(loan_count) > 0.05 * (select stock.loan_count from stock), 'warning', 'info'),
        'leverage_stock_changes',
        'The stock changes with the files: it has ' || {{ counted('sum(loan_count)', 'loan') }} || ' of ' || source
        || if(has_history, ' until ', ' only in ')
        || string_agg({{ quarter_name('last_quarter') }}, ', ' order by last_quarter)
        || ', and other loans in other quarters. Compare quarters only where they have the same files.'
    from endings
    where
        if(
            has_history,
            {{ quarter_name('last_quarter') }} < (select max(quarters.quarter) from quarters),
            (select count(*) from quarters) > 1
        )
    group by source, has_history

    union all
    select
        if(count_if({{ starts_late }}) > 0.05 * count(*), 'warning', 'info'),
        'leverage_survivors',
        format('{:.1f}% of the histories of ', 100 * count_if({{ starts_late }}) / count(*)) || source
        || ' start over a year after origination. The months before are filled in, without the loans that ended in '
        || 'them, so leverage there is that of survivors.'
    from {{ ref('int_stock_loans') }}
    where has_history
    group by source
    having bool_or({{ starts_late }})

    union all
    select
        'warning',
        'leverage_at_origination',
        format(
            'Leverage takes the score at origination for {:.0f}% of the loan-quarters, and the junior lien at '
            || 'origination for {:.0f}%. ',
            100 * sum(original_score_count) / sum(loan_count),
            100 * sum(implied_junior_count) / sum(loan_count)
        ) || 'It misses later second liens and falls in scores, and its stock is only the loaded vintages, so it '
        || 'is not the New York Fed''s national series.'
    from basis
    having sum(original_score_count + implied_junior_count) > 0

    union all
    select
        'info',
        'leverage_annual_prices',
        format('An annual index marks {:.0f}% ', 100 * {{ share_of('loan_count', "frequency = 'year'") }})
        || 'of the loan-quarters. Its quarters are interpolated, so they see up to a year ahead.'
    from basis
    having bool_or(frequency = 'year')

    union all
    select
        'info',
        'leverage_no_projection',
        'No projection under ' || scenario || ' in ' || {{ quarter_ranges('quarter') }} || ': most loans lack a '
        || 'score, or house prices that reach back far enough. The same holds for any other group without one.'
    from tests
    where calibration = 'published' and projected_delinquency_rate is null
    group by scenario

    union all
    select
        'warning',
        'leverage_matrix',
        format(
            'Of the 20 cells of the warehouse''s transition matrix, {} have {:,} loans outstanding in {} that can be '
            || 'followed for 24 months. ',
            matrix.observed_count,
            stock.leverage_min_cell_loans,
            stock.matrix_years
        ) || 'The others take the published rate, and a projection that rests mostly on those is NULL.'
    from matrix
    cross join stock
    where matrix.observed_count < 20 and matrix.month_count is not null

    union all
    select
        'warning',
        'leverage_matrix_months',
        format('The warehouse''s transition matrix has loans in only {} of its {} months.', month_count, matrix_months)
    from matrix
    cross join stock
    where matrix.observed_count > 0 and matrix.month_count < stock.matrix_months

    union all
    select
        'warning',
        'leverage_not_pinned',
        'Release ' || pinned_release || ' has no transition matrix to pin, so the warehouse''s is of the loaded loans.'
    from stock
    where pinned_release is not null and not exists (select 1 from {{ source('pinned', 'transitions') }})
)

select
    'leverage_stress_test' as result,
    *
from caveats
