with years as (
    select
        rates.*,
        rates.year between settings.correlation_crisis_first_year and settings.correlation_crisis_last_year as is_crisis
    from {{ ref('yearly_default_rates') }} as rates
    cross join {{ ref('stg_lake__settings') }} as settings
    where
        rates.trait = 'missing_value' and rates.full_year_loan_count > 0
        and rates.year <= coalesce(settings.correlation_last_year, rates.year)
),

panel as (
    select
        sum(full_year_loan_count) as row_count,
        count(distinct is_crisis) = 2 as has_periods,
        count(distinct is_crisis) filter (where level = 'none') = 2 as has_usable_periods,
        (
            select settings.correlation_crisis_first_year || ' to ' || settings.correlation_crisis_last_year
            from {{ ref('stg_lake__settings') }} as settings
        ) as crisis
    from years
),

needs (missing_value, words, remedy) as (
    values
    ('house_prices', 'state house prices', ' Run `mortgage-risk fetch house-prices`, then build.'),
    ('unemployment', 'state unemployment rates', ' Run `mortgage-risk fetch unemployment`, then build.'),
    ('credit_score', 'a credit score', ''),
    ('dti', 'a DTI', ''),
    ('other', 'an LTV, a rate, a balance or another trait', '')
),

caveats (severity, topic, message) as (
    select
        'info',
        'correlation_years',
        'No default correlations: they need monthly histories of fixed-rate loans in the crisis, ' || crisis
        || ', and in other years, with state house prices and unemployment. '
        || coalesce(
            (select 'The histories cover ' || {{ year_ranges('years.year') }} || '.' from years),
            'No history covers a year to its end.'
        )
    from panel
    where not has_periods

    union all
    select
        if(sum(years.full_year_loan_count) > 0.1 * panel.row_count, 'warning', 'info'),
        'correlation_missing_values',
        if(panel.has_usable_periods, 'The correlations leave out ', 'No default correlations: there are ')
        || {{ counted('sum(years.full_year_loan_count)', 'loan-year') }}
        || format(' ({:.1f}%) of ', 100 * sum(years.full_year_loan_count) / panel.row_count)
        || {{ year_ranges('years.year') }} || ' without ' || needs.words || '.' || needs.remedy
    from years
    inner join needs on years.level = needs.missing_value
    cross join panel
    where panel.has_periods
    group by needs.words, needs.remedy, panel.row_count, panel.has_usable_periods

    union all
    select
        'warning',
        'correlation_forbearance',
        'The long-run PDs include 2020 and 2021, when loans in forbearance were reported as late. That raises them and '
        || 'lowers the correlations. To leave those years out, set last_year = 2019 under [correlation].'
    from years
    where year in (2020, 2021) and level = 'none' and not is_crisis
    having count(*) > 0 and exists (select 1 from {{ ref('default_correlations') }})
)

select
    'default_correlations' as result,
    *
from caveats
