with quarters as (
    select
        quarter,
        is_weighted
    from {{ ref('leverage_summary') }}
    where group_type = 'all' and weighting = 'count'
),

weights as (
    select * from {{ ref('leverage_weights') }}
),

scenarios as (
    select * from {{ ref('leverage_scenarios') }}
),

metros as (
    select distinct msa from {{ ref('int_stock_loans') }}
    where msa is not null
),

caveats (severity, topic, message) as (
    select
        'warning',
        'leverage_unweighted',
        'The population table does not cover ' || {{ quarter_ranges('quarter') }}
        || '. Those quarters are unweighted, and do not compare with the others.'
    from quarters
    where not is_weighted and exists (select 1 from {{ source('leverage', 'population') }})
    having count(*) > 0

    union all
    select
        'warning',
        'leverage_outside_population',
        'Left out of leverage: ' || {{ counted('sum(loan_count)', 'loan-quarter') }}
        || ' that no row of the population table has.'
    from {{ ref('int_population_samples') }}
    where stratum_id is null
    having count(*) > 0

    union all
    select
        'warning',
        'leverage_thin_weights',
        format(
            'No loaded loan stands for {:.1f}% of the population, and under 10 loans in a row for {:.1f}%. ',
            100 * {{ share_of('population_loans', 'loan_count = 0') }},
            100 * {{ share_of('population_loans', 'loan_count between 1 and 9') }}
        ) || 'Merge the thin rows of marts.leverage_weights.'
    from weights
    having bool_or(loan_count < 10 and population_loans > 0)

    union all
    select
        'warning',
        'leverage_scenario_rises',
        'No price falls in the scenario ' || scenario || '. A fall is a negative price_change.'
    from scenarios
    group by scenario
    having min(price_change) >= 0

    union all
    select
        'warning',
        'leverage_scenario_metros',
        'No loan lies in any metro area of the scenario ' || scenario || '. Check its codes.'
    from scenarios
    where msa is not null and exists (select 1 from quarters)
    group by scenario
    having not bool_or(msa in (select metros.msa from metros))

    union all
    select
        if(count(loan_id) < count(*), 'warning', 'info'),
        'junior_liens',
        format(
            'Junior liens: {:,} are matched to a first lien, and {:,} name no loan of the stock, or one in two '
            || 'sources. ',
            count(distinct named_id || '|' || lien_id) filter (where is_matched),
            count(*) - count(loan_id)
        ) || 'marts.junior_lien_matches has each with its reason.'
    from {{ ref('junior_lien_matches') }}
    having count(*) > 0

    union all
    select
        'warning',
        'leverage_table',
        file_name || ': ' || note || '.'
    from {{ ref('source_files') }}
    where status = 'loaded' and source = 'leverage_table' and note is not null
)

select
    'leverage_stress_test' as result,
    *
from caveats
