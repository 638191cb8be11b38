{{ config(materialized='in_batches', meta={'loans': 'int_panel_lives'}) }}

with lives as (
    select * from {{ ref('int_panel_lives') }}
    where {{ is_in_batch() }}
),

pieces as (
    select
        loan_key,
        loan_id,
        unnest(file_ids) as file_id,
        generate_subscripts(file_ids, 1) as file_rank
    from lives
),

-- A year opens with the December before it. Its own balances would give its outcome away.
opening as (
    select
        pieces.loan_key,
        year(months.report_month) + 1 as year,
        arg_min(months.balance, (pieces.file_rank, -months.balance)) as balance
    from {{ ref('int_loan_months') }} as months
    inner join pieces on {{ same_values('months', 'pieces', ['file_id', 'loan_id']) }}
    where list_contains(getvariable('batch_files'), months.file_id) and month(months.report_month) = 12
    group by all
),

years as (
    select
        *,
        unnest(generate_series(first_year, last_year)) as year
    from lives
)

select
    years.loan_key,
    years.year::smallint as year,
    if(
        years.year = years.vintage,
        years.amount,
        coalesce(nullif(opening.balance, 0), {{ scheduled_balance('years', '(12 * years.year - 1)') }})
    )::double as balance,
    coalesce(years.year = years.default_year, false) as is_default,
    years.year = years.last_year and years.ends_prepaid as is_prepaid,
    12 * years.year + 11 <= years.horizon as is_full_year
from years
left join opening on {{ same_values('years', 'opening', ['loan_key', 'year']) }}
-- Some tapes go on listing a repaid loan. A young loan's zero may be a mask.
where opening.balance is distinct from 0 or years.year <= years.vintage + 1
