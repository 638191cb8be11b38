{{ config(meta={'dagster': {'ref': {'name': 'loans'}}}) }}

with loaded as (
    select coalesce(sum(loan_count), 0) as loan_count
    from {{ ref('int_quarters_fingerprinted') }}
    where is_requested
),

accounted as (
    select count(*) as loan_count
    from (
        select
            source,
            loan_id
        from {{ ref('loans') }}
        union all
        select distinct
            source,
            loan_id
        from {{ ref('int_loans_screened') }} as screened
        semi join {{ ref('int_quarters_fingerprinted') }} as quarters
            on screened.origination_quarter = quarters.origination_quarter and quarters.is_requested
        where len(exclusion_reasons) > 0
    )
)

select loaded.loan_count from loaded
inner join accounted on loaded.loan_count != accounted.loan_count
