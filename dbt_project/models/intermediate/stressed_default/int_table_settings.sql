-- Apart from the rest, so that no other setting makes every loan be scored again.
select
    is_synthetic,
    min_cell_loans,
    borrow_baseline_for
from {{ ref('stg_lake__settings') }}
