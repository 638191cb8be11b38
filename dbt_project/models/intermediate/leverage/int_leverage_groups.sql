{{ config(materialized='ephemeral') }}

with members as (
    select
        places.state,
        places.segment,
        unnest(['all', 'state', 'region', 'segment']) as group_type,
        unnest(['all', places.state, states.region, places.segment]) as group_name
    from (
        select distinct
            state,
            segment
        from {{ ref('int_leverage_cells') }}
        where facet = 'junior'
    ) as places
    left join {{ ref('states') }} as states on places.state = states.state
)

select *
from members
where group_name is not null
