with shares as (
    select
        *,
        if(lender is null, null, sum(loan_count) over (partition by lender) / sum(loan_count) over ()) as lender_share
    from {{ ref('int_sellers_folded') }}
)

select
    shares.seller_name,
    shares.lender,
    if(shares.lender_share >= settings.correlation_min_seller_share, shares.lender, 'other') as seller,
    shares.loan_count,
    shares.lender_share
from shares
cross join {{ ref('stg_lake__settings') }} as settings
order by shares.lender_share desc nulls last, shares.lender asc, shares.seller_name asc
