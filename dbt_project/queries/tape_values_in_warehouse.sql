-- The same loan has the same id and amount, and reports the same risk factors.
select
    tape.loan_id,
    {{ columns_of('market', imputed_factors()) }}
from {{ ref('market_loans') }} as market
inner join {{ ref('tape_loans_incomplete') }} as tape on market.loan_id = tape.own_id and market.amount = tape.amount
where
    {% for column, factor in imputed_factors().items() %}
        {{ 'and' if not loop.first }} tape.{{ column }}
        is not distinct from if(market.is_{{ factor }}_imputed, null, market.{{ column }})
    {% endfor %}
qualify row_number() over (partition by tape.loan_id order by market.source) = 1
