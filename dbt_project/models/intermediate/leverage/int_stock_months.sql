{{ config(materialized='ephemeral') }}

{% set reported = ['balance', 'junior_balance', 'current_credit_score', 'months_delinquent'] %}

with lives as (
    select
        lives.*,
        settings.matrix_first_year * 12 as matrix_from,
        settings.matrix_last_year * 12 + 11 as matrix_to
    from {{ ref('int_stock_lives') }} as lives
    cross join {{ source('leverage', 'settings') }} as settings
),

records as (
    select
        loan_key,
        month,
        2 * month + 1 as recency,
        {{ reported | join(', ') }}
    from {{ ref('int_stock_records') }}
    union all
    select
        loan_key,
        as_of as month,
        2 * as_of as recency,
        tape_balance,
        tape_junior_balance,
        tape_credit_score,
        tape_months_delinquent
    from {{ ref('int_stock_batch') }}
    where as_of is not null
),

-- Only quarter ends, the matrix's months and each loan's last are needed. Other records speak for the next of those.
folded as (
    select
        records.loan_key,
        greatest(records.month, lives.first_month) as own_month,
        if(
            own_month between lives.matrix_from and lives.matrix_to + 24,
            own_month,
            least({{ quarter_end('own_month') }}, lives.last_month)
        ) as month,
        records.* exclude (loan_key, month) replace (nullif(records.balance, 0) as balance)
    from records
    inner join lives on records.loan_key = lives.loan_key and records.month <= lives.last_month
),

latest as (
    select
        loan_key,
        {% for column in reported %}
            arg_max({{ column }}, recency) as {{ column }},
        {% endfor %}
        month
    from folded
    group by loan_key, month
),

needed as (
    select *
    from (
        select
            *,
            unnest(generate_series(first_month, last_month))::integer as month
        from lives
    ) as months
    where month % 3 = 2 or month between matrix_from and matrix_to + 24 or month = last_month
)

select
    needed.loan_key,
    needed.month,
    needed.month between needed.matrix_from and needed.matrix_to as is_matrix_month,
    needed.last_month,
    needed.exit,
    needed.month + 24 <= needed.horizon and needed.month >= coalesce(needed.seen_from, 0) as is_followed,
    {% for column in reported[:3] %}
        last_value(latest.{{ column }} ignore nulls) over so_far as {{ column }},
    {% endfor %}
    -- A new loan is current until a record says otherwise.
    coalesce(
        last_value(latest.months_delinquent ignore nulls) over so_far,
        if(needed.starts_current and needed.month <= needed.first_month + 12, 0, null)
    ) as months_delinquent,
    last_value(latest.current_credit_score ignore nulls) over (
        partition by needed.loan_key order by needed.month range between unbounded preceding and 12 preceding
    ) as lagged_credit_score
from needed
left join latest on {{ same_values('needed', 'latest', ['loan_key', 'month']) }}
window so_far as (partition by needed.loan_key order by needed.month rows unbounded preceding)
