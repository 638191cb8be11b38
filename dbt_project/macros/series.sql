{# Repeats each row of `relation` for every series that it is part of. The series' key is in `series`. #}
{% macro join_series(relation) -%}
    cross join lateral (
        select period, if(period like '%Q%', 'quarter', 'year') as frequency, segment, purpose
        from
            unnest([{{ relation }}.origination_quarter, left({{ relation }}.origination_quarter, 4)]) as periods (period),
            unnest([{{ relation }}.segment, 'all']) as segments (segment),
            unnest([{{ relation }}.purpose, if({{ relation }}.is_refinance, 'refi', null), 'all']) as purposes (purpose)
        where purposes.purpose is not null
    ) as series
{%- endmacro %}


{# Decimal sums are the same in any order, so the thread count cannot move the last digit. #}
{% macro exact_sum(value) -%}
    sum(({{ value }})::decimal(38, 18))
{%- endmacro %}


{# Of rows that each hold a weighted total and its weight. Those without a total do not count. #}
{% macro mean_of(total, weight='weight') -%}
    {{ exact_sum(total) }}::double / nullif({{ exact_sum('if(' ~ total ~ ' is null, null, ' ~ weight ~ ')') }}, 0)::double
{%- endmacro %}


{# Whether a loan is in a fixed sample of about `size` out of `population`. #}
{% macro is_sampled(loans, size, population) -%}
    md5_number_lower({{ loans }}.source || {{ loans }}.loan_id) / 2 ** 64 < {{ size }} / {{ population }}
{%- endmacro %}


{# What a mean by count and one by balance are made of, over the loans that have the value. #}
{% macro totals_of(value) -%}
    struct_pack(
        loan_count := count({{ value }}),
        by_count := fsum({{ value }} * weight),
        weight := fsum(if({{ value }} is null, null, weight)),
        by_balance := fsum({{ value }} * weight * amount),
        amount := fsum(if({{ value }} is null, null, weight * amount))
    )
{%- endmacro %}
