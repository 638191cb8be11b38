{{ config(materialized='ephemeral') }}

select
    states.state,
    states.bea_region as region,
    if(
        list_contains(settings.correlation_non_recourse_states, states.state)
        or (listed.state is not null and not list_contains(settings.correlation_recourse_states, states.state)),
        'yes',
        'no'
    ) as non_recourse
from {{ ref('states') }} as states
cross join {{ ref('stg_lake__settings') }} as settings
left join {{ ref('non_recourse_states') }} as listed on states.state = listed.state
