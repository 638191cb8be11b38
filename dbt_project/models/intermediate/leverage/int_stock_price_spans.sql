{{ config(materialized='ephemeral') }}

with places as (
    select
        loan_key,
        origination // 3 as origination_quarter,
        unnest(['zip3', 'county', 'msa', 'state']) as area_type,
        unnest([zip3, county, msa, state]) as area_code
    from {{ ref('int_stock_batch') }}
),

-- The finest series that reaches back to the loan's start serves until it ends. Then a coarser takes over.
spans as (
    select
        places.loan_key,
        places.origination_quarter,
        series.series_id,
        series.area_type,
        series.frequency,
        max(series.last_quarter) over (
            partition by places.loan_key order by series.preference rows between unbounded preceding and 1 preceding
        ) as finer_until,
        coalesce(finer_until + 1, places.origination_quarter) as from_quarter,
        series.last_quarter as to_quarter
    from places
    inner join {{ source('leverage', 'series') }} as series
        on
            {{ same_values('places', 'series', ['area_type', 'area_code']) }}
            and places.origination_quarter between series.first_quarter and series.last_quarter
    qualify from_quarter <= to_quarter
)

-- It carries on from the value that the finer left, so that the change of series is no change in price.
select
    spans.loan_key,
    spans.series_id,
    spans.area_type,
    spans.frequency,
    spans.from_quarter,
    spans.to_quarter,
    starts.price / coalesce(
        product(ends.price / starts.price) over (
            partition by spans.loan_key order by spans.from_quarter rows between unbounded preceding and 1 preceding
        ),
        1
    ) as original_price,
    max(spans.to_quarter) over (partition by spans.loan_key) as last_priced_quarter
from spans
inner join {{ source('leverage', 'prices') }} as starts
    on spans.series_id = starts.series_id and coalesce(spans.finer_until, spans.origination_quarter) = starts.quarter
inner join {{ source('leverage', 'prices') }} as ends
    on spans.series_id = ends.series_id and spans.to_quarter = ends.quarter
