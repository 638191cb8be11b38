with lives as (
    select
        loans.source,
        loans.loan_id,
        loans.amount,
        loans.interest_rate_pct,
        loans.term_months,
        year(loans.origination_month) as vintage,
        {{ month_number('loans.origination_month') }} as origination,
        coalesce({{ month_number('loans.first_payment_month') }}, origination + 2) as first_payment,
        files.file_id as main_file_id,
        files.file_ids,
        files.horizon,
        greatest(outcomes.months_observed, 1) as month_count,
        -- A history that starts late may begin in the middle of a year, or of a default.
        greatest(
            year(outcomes.first_month)
            + if({{ is_late_start(month_number('outcomes.first_month'), 'origination') }}, 1, 0),
            vintage
        ) as first_year,
        year(least(outcomes.first_90_days_late_month, if(outcomes.ended_in_loss, outcomes.last_month, null)))
            as default_year,
        coalesce(default_year, year(outcomes.last_month)) as last_year,
        default_year is null and coalesce(outcomes.ending = 'prepaid_or_matured', false) as ends_prepaid
    from {{ ref('int_loans_screened') }} as loans
    inner join {{ ref('int_history_files') }} as files on {{ same_values('loans', 'files', ['source', 'loan_id']) }}
    inner join {{ ref('loan_outcomes') }} as outcomes on {{ same_values('loans', 'outcomes', ['source', 'loan_id']) }}
    where {{ is_in_panel_population('loans') }} and outcomes.has_status and first_year <= last_year
)

{{ with_loan_keys('lives') }}
