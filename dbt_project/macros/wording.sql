{# "1 loan", "1,250 loans". #}
{% macro counted(number, singular, plural=none) -%}
    format(
        '{:,} {}',
        round({{ number }})::bigint,
        if(round({{ number }}) = 1, '{{ singular }}', '{{ plural or singular ~ "s" }}')
    )
{%- endmacro %}


{# Aggregates distinct quarters into "2006Q1 to 2006Q4, 2007Q3". #}
{% macro quarter_ranges(quarter) -%}
    regexp_replace(
        array_to_string(
            list_transform(
                list({{ quarter }} order by {{ quarter }}),
                lambda this_quarter, place: case
                    when place = 1 then this_quarter
                    when {{ quarter_number('this_quarter') }} - 1
                        = {{ quarter_number('list(' ~ quarter ~ ' order by ' ~ quarter ~ ')[place - 1]') }}
                        then '~' || this_quarter
                    else ', ' || this_quarter
                end
            ),
            ''
        ),
        '(~\d{4}Q\d)*~', ' to ', 'g'
    )
{%- endmacro %}


{% macro quarter_number(quarter) -%}
    (left({{ quarter }}, 4)::integer * 4 + right({{ quarter }}, 1)::integer)
{%- endmacro %}
