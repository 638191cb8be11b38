{{ config(meta={'dagster': {'ref': {'name': 'default_tables'}}}) }}

with cohort as (
    select count(*) as loan_count
    from {{ ref('int_cohort_loans') }}
    where has_every_factor and term_group = '30_year' and occupancy = 'owner'
),

tabled as (
    select coalesce(sum(loan_count), 0) as loan_count
    from {{ ref('default_tables') }}
    where basis = 'cltv'
)

select cohort.loan_count from cohort
inner join tabled on cohort.loan_count != tabled.loan_count
where not {{ is_pinned() }}
