{{ config(materialized='view', meta={'is_quarterly': true}) }}

-- Everything downstream takes its risk factors from here. None is imputed: what a source left out stays NULL.
select
    * exclude (exclusion_reasons, quarter_fingerprint, record_count),
    false as is_credit_score_imputed,
    false as is_dti_imputed,
    1.0::double as weight
from {{ ref('int_loans_screened') }}
where len(exclusion_reasons) = 0
