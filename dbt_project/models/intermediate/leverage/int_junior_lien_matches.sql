-- Fuster et al. (2016), section 8.1.
with liens as (
    select
        {{ lien_holder('records') }} as holder,
        records.lien_id,
        min(records.loan_id) as loan_id,
        min(records.borrower_id) as borrower_id,
        min(records.loan_source) as loan_source,
        bool_or(records.lien = 'first') as is_first,
        min({{ month_number('records.origination_date') }}) as origination,
        coalesce(max(nullif(records.amount, 0)), arg_min(records.balance, (records.report_month, records.balance)))
            as amount,
        count(nullif(records.amount, 0)) > 0 as has_amount,
        max({{ month_number('records.report_month') }}) as last_record
    from {{ source('leverage', 'junior_liens') }} as records
    group by holder, records.lien_id
),

holders as (
    select distinct
        holder,
        loan_id,
        loan_source,
        if(loan_id is null, borrower_id, null) as borrower_id
    from liens
),

named as (
    {% for id in ['loan_id', 'borrower_id'] %}
        select
            holders.holder,
            loans.source,
            loans.loan_id,
            loans.borrower_id,
            loans.origination,
            loans.amount,
            loans.last_record,
            loans.is_refinance
        from holders
        inner join {{ ref('int_stock_loans') }} as loans
            on holders.{{ id }} = loans.{{ id }} and coalesce(holders.loan_source, loans.source) = loans.source
        {{ 'union all' if loop.first }}
    {% endfor %}
),

loans as (
    select *
    from named
    qualify count(distinct source) over (partition by holder) = 1
),

-- The loan itself is among its borrower's first mortgages: the one nearest in amount, within $5,000 and two months.
own_tradelines as (
    select
        loans.holder,
        loans.loan_id,
        liens.lien_id
    from loans
    inner join liens on loans.holder = liens.holder and liens.is_first
    where
        abs(loans.origination - liens.origination) <= 2
        and (abs(loans.amount - liens.amount) <= 5000 or not liens.has_amount)
    qualify row_number() over (
        partition by loans.holder, loans.loan_id order by abs(loans.amount - liens.amount), liens.lien_id
    ) = 1
),

first_mortgages as (
    select
        holder,
        loan_id,
        origination,
        amount,
        last_record
    from loans
    union by name
    select
        loans.holder,
        siblings.loan_id,
        siblings.origination,
        siblings.amount,
        siblings.last_record
    from loans
    inner join loans as siblings on {{ same_values('loans', 'siblings', ['source', 'borrower_id']) }}
    union all by name
    select
        liens.holder,
        liens.origination,
        liens.amount,
        liens.last_record
    from liens
    anti join own_tradelines on {{ same_values('liens', 'own_tradelines', ['holder', 'lien_id']) }}
    where liens.is_first
),

ends as (
    select
        loans.source,
        max(liens.last_record) as last_record
    from liens
    inner join loans on liens.holder = loans.holder
    group by loans.source
),

-- The rules apply only from the month in which the borrower is seen with another first mortgage.
judged as (
    select
        liens.holder,
        liens.lien_id,
        liens.origination,
        liens.amount,
        loans.source,
        loans.loan_id,
        loans.origination as loan_origination,
        others.origination as other_from,
        abs(liens.origination - others.origination) - abs(liens.origination - loans.origination) as further_by,
        case
            when others.holder is null then null
            when liens.amount >= loans.amount then 'as_large_as_first'
            -- On a tie between two loaded loans the larger takes it, so that it counts once.
            when
                further_by < 0
                or (
                    further_by = 0
                    and others.loan_id is not null
                    and (others.amount, others.loan_id) > (loans.amount, loans.loan_id)
                )
                then 'nearer_another_first'
            when
                liens.origination < loans.origination - 2
                and liens.last_record <= loans.origination + 3
                and liens.last_record < ends.last_record
                then 'closed_with_refinance'
            when liens.origination < loans.origination and not loans.is_refinance then 'before_purchase'
        end as reason
    from liens
    left join loans on liens.holder = loans.holder
    left join ends on loans.source = ends.source
    left join first_mortgages as others
        on
            loans.holder = others.holder
            and loans.loan_id is distinct from others.loan_id
            and loans.origination - 6 <= others.last_record
            and loans.last_record >= others.origination
    where not liens.is_first
)

select
    judged.holder,
    judged.lien_id,
    judged.origination,
    judged.amount,
    judged.source,
    judged.loan_id,
    judged.loan_origination,
    min(judged.other_from) filter (where judged.reason is not null) as barred_from,
    case
        when judged.loan_id is not null then arg_min(judged.reason, (judged.other_from, judged.reason))
        when judged.holder in (select named.holder from named) then 'id_in_two_sources'
        else 'no_such_loan'
    end as reason
from judged
group by
    judged.holder, judged.lien_id, judged.origination, judged.amount, judged.source, judged.loan_id,
    judged.loan_origination
