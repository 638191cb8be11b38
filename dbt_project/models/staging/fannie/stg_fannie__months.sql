select
    'fannie' as source,
    {{ agency_month_columns() }},
    foreclosure_month,
    disposition_month,
    principal_forgiven,
    principal_written_off,
    asset_recovery_costs,
    make_whole_proceeds,
    nullif(reported_msa, '00000') as msa
from {{ source('lake', 'fannie_months') }}
