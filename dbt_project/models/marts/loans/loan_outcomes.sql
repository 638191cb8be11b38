with source_ends as (
    select
        source,
        max(last_month) as last_month
    from {{ ref('int_files_ranked') }}
    group by source
),

-- Where a tape's history has no endings, a loan that stops appearing while it pays was repaid. Were it taken as cut
-- short, it would be given its share of a later default.
histories as (
    select
        histories.* replace (
            case
                when histories.ending_code not like 'last_seen%' then histories.ending_code
                when
                    histories.ending_code = 'last_seen_paying' and histories.last_month < source_ends.last_month
                    then 'prepaid_or_matured'
            end as ending_code
        ),
        source_ends.last_month as source_last_month
    from {{ ref('int_histories_combined') }} as histories
    inner join source_ends on histories.source = source_ends.source
),

decoded as (
    select
        histories.* replace (
            coalesce(
                histories.first_180_days_late_month, if(endings.is_180_days_late, histories.last_month, null)
            ) as first_180_days_late_month
        ),
        endings.ending,
        if(histories.ending_code is null, false, endings.is_loss) as ended_in_loss,
        -- A history with neither a status nor an ending says nothing about lateness.
        if(histories.has_status or histories.ending_code is not null, false, null) as false_if_known,
        histories.ending_code is null and histories.last_month < histories.source_last_month as stops_early
    from histories
    inner join {{ ref('int_sources') }} as sources on histories.source = sources.source
    left join {{ ref('ending_codes') }} as endings
        on sources.code_list = endings.source and histories.ending_code = endings.ending_code
),

judged as (
    select
        *,
        coalesce(first_90_days_late_month, first_180_days_late_month) is not null or false_if_known as was_90_days_late,
        first_180_days_late_month is not null or false_if_known as was_180_days_late,
        -- Davis et al. (2022), section 3.1.
        first_180_days_late_month is not null or ended_in_loss or false_if_known as is_default
    from decoded
),

-- A tape's columns speak for its loans that have no monthly history.
stated as (
    select
        loans.source,
        loans.loan_id,
        outcomes.* exclude (file_id, line_number)
    from {{ ref('stg_tape__outcomes') }} as outcomes
    inner join {{ ref('int_loans_deduplicated') }} as loans
        on {{ same_values('outcomes', 'loans', ['file_id', 'line_number']) }}
    anti join {{ ref('int_histories_by_file') }} as histories
        on {{ same_values('loans', 'histories', ['source', 'loan_id']) }}
)

select
    judged.source,
    judged.loan_id,
    judged.months_observed,
    judged.was_90_days_late,
    judged.was_180_days_late,
    judged.ended_in_loss,
    judged.is_default,
    judged.first_month,
    judged.last_month,
    judged.has_status,
    coalesce(judged.first_90_days_late_month, judged.first_180_days_late_month) as first_90_days_late_month,
    judged.first_180_days_late_month,
    judged.ending_code,
    judged.ending,
    judged.msa,
    coalesce(judged.was_late_only_in_forbearance, false) as was_late_only_in_forbearance,
    judged.is_default is not true and (judged.stops_early or judged.ended_in_loss is null) as is_censored,
    loans.loan_id is not null as has_origination
from judged
left join {{ ref('int_loans_deduplicated') }} as loans
    on judged.source = loans.source and judged.loan_id = loans.loan_id

union all by name

select
    *,
    false as was_late_only_in_forbearance,
    false as is_censored,
    true as has_origination
from stated
