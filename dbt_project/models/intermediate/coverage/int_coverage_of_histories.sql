with counts as (
    select
        sources.source_name,
        count(*) filter (where not outcomes.has_origination) as orphan_count,
        count(*) filter (where outcomes.is_default is null) as unknown_count,
        count(*) filter (
            where outcomes.was_late_only_in_forbearance and not outcomes.ended_in_loss
        ) as forbearance_count,
        count(*) filter (
            where outcomes.source = 'freddie' and outcomes.ending = 'note_sale' and not outcomes.was_180_days_late
        ) as doubtful_sale_count
    from {{ ref('loan_outcomes') }} as outcomes
    inner join {{ ref('int_sources') }} as sources on outcomes.source = sources.source
    where outcomes.last_month is not null
    group by sources.source_name
),

caveats (severity, topic, message) as (
    select
        'warning',
        'histories_without_origination',
        source_name || ': ' || {{ counted('orphan_count', 'history', 'histories') }}
        || ' without an origination record, and so in no table or index. Add the matching origination file.'
    from counts
    where orphan_count > 0

    union all
    select
        'warning',
        'unknown_outcome',
        source_name || ': ' || {{ counted('unknown_count', 'history', 'histories') }}
        || ' with an unknown outcome, for want of any status or of a known zero-balance code.'
    from counts
    where unknown_count > 0

    union all
    select
        'info',
        'forbearance',
        source_name || ': ' || {{ counted('forbearance_count', 'default') }}
        || ' where the loan was 180 days late only in forbearance. See was_late_only_in_forbearance.'
    from counts
    where forbearance_count > 0

    union all
    select
        'info',
        'note_sales',
        source_name || ': ' || {{ counted('doubtful_sale_count', 'default') }}
        || ' by a note sale alone. Before Release 35 that code also marked reperforming sales, which are no default.'
    from counts
    where doubtful_sale_count > 0
)

select
    'loan_outcomes' as result,
    *
from caveats
