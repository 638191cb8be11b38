{% set few_loans = 100 %}

with series as (
    select * from {{ ref('stressed_default_index') }}
    where segment = 'all' and purpose != 'refi'
),

flagged as (
    select
        'thin_quarters' as topic,
        purpose,
        period
    from series
    where frequency = 'quarter' and loan_count between 1 and {{ few_loans - 1 }}
    union all
    select
        'unscored_quarters' as topic,
        purpose,
        period
    from series
    where
        frequency = 'quarter'
        and unscored_loan_count > (loan_count + unscored_loan_count) / 10
        and (select max(every.loan_count) from series as every) > 0
),

-- What holds for a whole quarter is not said again for each purpose.
ranges as (
    select
        flagged.topic,
        flagged.purpose,
        {{ quarter_ranges('flagged.period') }}
        || if(flagged.purpose = 'all', '', ' (' || flagged.purpose || ')') as text
    from flagged
    anti join flagged as whole
        on
            {{ same_values('flagged', 'whole', ['topic', 'period']) }}
            and whole.purpose = 'all' and flagged.purpose != 'all'
    group by flagged.topic, flagged.purpose
),

volumes as (
    select
        source,
        origination_quarter,
        {{ quarter_number('origination_quarter') }} as quarter_number,
        count(*) as loan_count
    from {{ ref('loans') }}
    group by source, origination_quarter
),

dips as (
    select *
    from volumes
    qualify greatest(4 * loan_count, {{ few_loans }}) < max(loan_count) over (
        partition by source order by quarter_number range between 1 preceding and 1 following
    )
),

caveats (severity, topic, message) as (
    select
        'warning',
        topic,
        if(
            topic = 'thin_quarters',
            'The index rests on fewer than {{ few_loans }} loans in ',
            'Over a tenth of the loans are unscored, so the index may not represent them, in '
        ) || string_agg(text, '; ' order by purpose) || '.'
    from ranges
    group by topic

    union all
    select
        'warning',
        'partial_quarters',
        sources.source_name || ' has under a quarter of a neighbouring quarter''s loans in '
        || {{ quarter_ranges('dips.origination_quarter') }} || '. They are probably only part of those made then.'
    from dips
    inner join {{ ref('int_sources') }} as sources on dips.source = sources.source
    group by sources.source_name

    union all
    select
        'info',
        'late_acquisitions',
        'Fannie Mae files loans by the quarter in which it acquired them, so later files will add to '
        || last_quarter || ' and the quarter before, and revise their figures.'
    from {{ ref('loaded_datasets') }}
    where source = 'fannie' and dataset = 'primary' and last_quarter is not null

    union all
    select
        'info',
        'partial_years',
        'Years with scored loans of fewer than four quarters: ' || string_agg(period, ', ' order by period) || '.'
    from series
    where frequency = 'year' and purpose = 'all' and quarter_count between 1 and 3
    having count(*) > 0
)

select
    'stressed_default_index' as result,
    *
from caveats
