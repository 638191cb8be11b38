with candidates as (
    select
        loans.*,
        segments.table_segment,
        year(loans.origination_month) as year
    from {{ ref('market_loans') }} as loans
    inner join {{ ref('segments') }} as segments on loans.segment = segments.segment
    where
        loans.credit_score is not null
        and loans.dti_pct is not null
        and not (loans.is_credit_score_imputed or loans.is_dti_imputed)
),

populations as (
    select
        table_segment,
        is_refinance,
        year,
        count(*) as loan_count
    from candidates
    group by all
)

select
    loans.source,
    loans.loan_id,
    loans.table_segment,
    loans.year,
    loans.origination_month,
    {% for column, factor in imputed_factors().items() %}
        if(loans.is_{{ factor }}_imputed, null, loans.{{ column }}) as {{ column }},
    {% endfor %}
    {{ columns_of('loans', predictors()) }},
    1 / (1 - loans.stress_loss) as shock_multiplier,
    {{ is_documentation_implied('loans') }} as is_documentation_implied
from candidates as loans
inner join populations on {{ same_values('loans', 'populations', ['table_segment', 'is_refinance', 'year']) }}
left join {{ ref('datasets') }} as datasets on {{ same_values('loans', 'datasets', ['source', 'dataset']) }}
where {{ is_sampled('loans', donors_per_year, 'populations.loan_count') }}
