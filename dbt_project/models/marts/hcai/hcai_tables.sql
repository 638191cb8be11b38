{% set key = ['scenario', 'product'] + hcai_buckets() %}
{% set defaults_for_own_level = 30 %}

with shape as (
    -- A printed 0 is anything under half a percent, and could not be scaled.
    select * replace (greatest(default_rate, 0.0025) as default_rate) from {{ ref('int_hcai_published') }}
),

cohorts as (
    select * from {{ ref('int_hcai_cohorts') }}
    where has_every_factor
),

-- Li and Goodman (2014), note 17: a margin is the rate of the loans that report all three factors.
observed as (
    select
        scenario,
        product,
        {% for bucket in hcai_buckets() %}
            coalesce({{ bucket }}, 'average') as {{ bucket }},
        {% endfor %}
        sum(loan_count)::bigint as loan_count,
        sum(default_count)::bigint as default_count
    from cohorts
    group by scenario, product, cube ({{ columns_of('cohorts', hcai_buckets()) }})
),

by_product as (
    select
        shape.scenario,
        shape.product,
        coalesce(sum(cohorts.default_count), 0) as default_count,
        {{ exact_sum('cohorts.loan_count * shape.default_rate') }} as expected_count
    from shape
    left join cohorts on {{ same_values('shape', 'cohorts', key) }}
    group by shape.scenario, shape.product
),

-- The cohort's defaults over those that the published table expects of it.
levels as (
    select
        scenario,
        product,
        sum(default_count) over cohort > 0 as has_defaults,
        if(
            default_count >= {{ defaults_for_own_level }},
            default_count / expected_count::double,
            sum(default_count) over cohort / (sum(expected_count) over cohort)::double
        ) as ratio
    from by_product
    window cohort as (partition by scenario)
),

cells as (
    select
        {{ columns_of('shape', key) }},
        coalesce(observed.loan_count, 0) as loan_count,
        coalesce(observed.default_count, 0) as default_count,
        greatest(settings.hcai_min_cell_loans - coalesce(observed.loan_count, 0), 0) as lacking_count,
        least(shape.default_rate * levels.ratio, 1) as scaled_rate,
        bool_and(levels.has_defaults) over () as is_calibrated
    from shape
    cross join {{ ref('stg_lake__settings') }} as settings
    inner join levels on {{ same_values('shape', 'levels', ['scenario', 'product']) }}
    left join observed on {{ same_values('shape', 'observed', key) }}
),

tables as (
    -- A thin cell is filled up to the minimum with loans that default at the scaled published rate.
    select
        'warehouse' as calibration,
        {{ key | join(', ') }},
        if(
            is_calibrated, (default_count + lacking_count * scaled_rate) / (loan_count + lacking_count), null
        ) as default_rate,
        case
            when not is_calibrated then null
            when lacking_count = 0 then 'observed'
            when loan_count > 0 then 'blended'
            else 'scaled_published'
        end as method,
        loan_count,
        default_count
    from cells
    union all by name
    select * from {{ ref('int_hcai_published') }}
)

select
    tables.*,
    tables.calibration = 'warehouse' and settings.is_synthetic as is_synthetic
from tables
cross join {{ ref('stg_lake__settings') }} as settings
order by all
