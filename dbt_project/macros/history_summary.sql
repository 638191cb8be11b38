{# Reduces one loan's rows of int_loan_months. A property that the lender has taken (REO) counts as late. #}
{% macro history_summary() -%}
    {%- set is_180_days_late = '(months_delinquent >= 6 or is_reo)' -%}
    min(report_month) as first_month,
    max(report_month) as last_month,
    -- Counts distinct months in a fixed 128 bytes a loan.
    bit_count(
        bitstring_agg((year(report_month) * 12 + month(report_month)) % 1024, 0, 1023)
    )::integer as months_observed,
    bool_or(months_delinquent is not null or is_reo) as has_status,
    min(report_month) filter (where months_delinquent >= 3 or is_reo) as first_90_days_late_month,
    min(report_month) filter (where {{ is_180_days_late }}) as first_180_days_late_month,
    bool_and(is_in_forbearance) filter (where {{ is_180_days_late }}) as was_late_only_in_forbearance,
    arg_max(ending_code, report_month) as ending_code,
    arg_min(msa, report_month) as msa
{%- endmacro %}


{# Of several rows of `months` for one loan and month, the first in this order counts. #}
{% macro order_of_rival_months(file_rank) -%}
    {{ file_rank }} asc,
    months.ending_code asc nulls last,
    months.is_reo desc,
    months.months_delinquent desc nulls last
{%- endmacro %}


{# A servicer's extract may begin years after its loans were made. It then has only survivors, and hides their past. #}
{% macro starts_late(loans, outcomes) -%}
    {{ loans }}.dataset = 'tape' and {{ outcomes }}.first_month > {{ loans }}.origination_month + interval 12 month
{%- endmacro %}
