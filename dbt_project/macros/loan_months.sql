{# Months are counted from the year 0, so a month's quarter is `month // 3`, and quarters are counted likewise. #}
{% macro month_number(date) -%}
    (year({{ date }}) * 12 + month({{ date }}) - 1)::integer
{%- endmacro %}


{% macro quarter_end(month) -%}
    ({{ month }} // 3 * 3 + 2)
{%- endmacro %}


{% macro quarter_name(quarter) -%}
    ({{ quarter }} // 4 || 'Q' || ({{ quarter }} % 4 + 1))
{%- endmacro %}


{# in_batches sets the variables. Without them, every loan is in the batch. #}
{% macro is_in_batch() -%}
    loan_key between coalesce(getvariable('first_key'), 0) and coalesce(getvariable('last_key'), 1e15::bigint)
{%- endmacro %}


{# The key counts the loan-months before the loan's, file by file. So a range of keys is a batch of a known size.
   `loans` has main_file_id and month_count. #}
{% macro with_loan_keys(loans) -%}
    select
        (
            files.months_before - loans.month_count
            + sum(loans.month_count) over (partition by loans.main_file_id order by loans.loan_id)
        )::bigint as loan_key,
        loans.* exclude (main_file_id, month_count)
    from {{ loans }} as loans
    inner join (
        select main_file_id, sum(sum(month_count)) over (order by main_file_id) - sum(month_count) as months_before
        from {{ loans }}
        group by main_file_id
    ) as files on loans.main_file_id = files.main_file_id
{%- endmacro %}


{# Such a history has only survivors until its first record. Both are month numbers. #}
{% macro is_late_start(first_record, origination) -%}
    {{ first_record }} > {{ origination }} + 12
{%- endmacro %}


{# What a loan with level payments owes at the end of `month`. #}
{% macro scheduled_balance(loans, month) -%}
    {%- set growth = '(1 + ' ~ loans ~ '.interest_rate_pct / 1200)' -%}
    {%- set payments -%}
        least(greatest({{ month }} - {{ loans }}.first_payment + 1, 0), {{ loans }}.term_months)
    {%- endset -%}
    {{ loans }}.amount * (1 - ({{ growth }} ** {{ payments }} - 1) / ({{ growth }} ** {{ loans }}.term_months - 1))
{%- endmacro %}
