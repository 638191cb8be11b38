{# What marking needs of a loan. Needs `loans`, and `positions` from stg_tape__positions. #}
{% macro stock_traits() -%}
    {%- set value = 'coalesce(positions.appraised_value, 100 * loans.amount / loans.ltv_pct)' -%}
    loans.segment,
    loans.state,
    loans.zip3,
    positions.county,
    loans.amount,
    loans.interest_rate_pct,
    loans.term_months,
    coalesce(loans.is_interest_only, false) as is_interest_only,
    loans.credit_score as original_credit_score,
    {{ month_number('loans.origination_month') }} as origination,
    coalesce({{ month_number('loans.first_payment_month') }}, origination + 2) as first_payment,
    {{ value }} as original_value,
    coalesce(positions.junior_by_appraisal, greatest(loans.cltv_pct - loans.ltv_pct, 0) * {{ value }} / 100)
        as implied_junior_balance
{%- endmacro %}


{# Joins the band and bucket of `value` as `alias`. A CLTV is rounded first, so that 80 is never a hair under 80. #}
{% macro join_leverage_level(alias, factor, value) -%}
    left join (
        select band, bucket, unnest(generate_series(lowest, highest)) as whole_value
        from {{ ref('leverage_buckets') }}
        where factor = '{{ factor }}'
    ) as {{ alias }}
        on {{ alias }}.whole_value = if({{ value }} > 999, 999, floor({{ value }} + 1e-8))::bigint
{%- endmacro %}


{% macro is_underwater(band) -%}
    {{ band }} in (select band from {{ ref('leverage_buckets') }} where factor = 'cltv' and lowest >= 100)
{%- endmacro %}


{% macro papers_price_changes() %}
    {{ return(['hpi_2y', 'hpi_4y', 'peak_to_trough']) }}
{% endmacro %}


{# The totals of a cell, as whole numbers: weights in billionths and balances in cents. #}
{% macro cell_totals(value='0', balance='balance') -%}
    count(*) as loan_count,
    sum(round(1e9 * weight)::bigint)::bigint as weight_total,
    sum(round(100 * weight * {{ balance }})::bigint)::bigint as balance_total,
    sum(round(1e9 * weight * {{ value }})::bigint)::bigint as value_by_count,
    sum(round(100 * weight * {{ balance }} * {{ value }})::bigint)::bigint as value_by_balance
{%- endmacro %}


{# The cells of one facet, added up by quarter, group and `keys`. #}
{% macro grouped_cells(facet, keys) -%}
    select
        {{ quarter_name('(cells.month // 3)') }} as quarter,
        members.group_type,
        members.group_name,
        {% for key in keys %}cells.{{ key }}, {% endfor %}
        sum(cells.loan_count)::bigint as loan_count,
        sum(cells.weight_total) as weight_total,
        sum(cells.balance_total) as balance_total,
        sum(cells.value_by_count) as value_by_count,
        sum(cells.value_by_balance) as value_by_balance
    from {{ ref('int_leverage_cells') }} as cells
    inner join {{ ref('int_leverage_groups') }} as members
        on cells.state is not distinct from members.state and cells.segment = members.segment
    where cells.facet = '{{ facet }}'
    group by all
{%- endmacro %}


{% macro group_key() %}
    {{ return(['quarter', 'group_type', 'group_name']) }}
{% endmacro %}


{# Repeats each bin by count and by balance, with the share of its `keys` that lies in it or below. #}
{% macro cumulated(bins, keys) -%}
    select *, sum(mass) over (
        partition by weighting, {{ keys | join(', ') }} order by bin
    ) / nullif(sum(mass) over (partition by weighting, {{ keys | join(', ') }}), 0) as share_up_to
    from (
        select
            *,
            unnest(['count', 'balance']) as weighting,
            unnest([weight_total, balance_total]) as mass,
            unnest([value_by_count, value_by_balance]) as value_total
        from {{ bins }}
    )
{%- endmacro %}


{# The share of `total` that meets the condition, among the rows that meet `among`. #}
{% macro share_of(total, condition, among='true') -%}
    coalesce(sum({{ total }}) filter (where ({{ condition }}) and ({{ among }})), 0)
    / nullif(sum({{ total }}) filter (where {{ among }}), 0)
{%- endmacro %}


{# The 24-month projection (Fuster et al. 2016, section 4.2), over rows of `exposures` joined to `matrix`. #}
{% macro projected_rate(total) -%}
    {{ exact_sum('exposures.' ~ total ~ ' * matrix.transition_rate') }}::double
    / nullif(sum(exposures.{{ total }}) filter (where matrix.transition_rate is not null), 0)
{%- endmacro %}


{# Whose credit file a row of a junior-lien file is from: that of a first mortgage, or that of a borrower. #}
{% macro lien_holder(liens) -%}
    if(
        {{ liens }}.loan_id is null,
        concat_ws('|', 'borrower', coalesce({{ liens }}.loan_source, ''), {{ liens }}.borrower_id),
        concat_ws('|', 'loan', coalesce({{ liens }}.loan_source, ''), {{ liens }}.loan_id)
    )
{%- endmacro %}
