{% set names = [
    'weighted_loan_count', 'non_risky_loan_count', 'risky_loan_count',
    'channel_share', 'risky_share', 'share_of_risky_loans', 'share_of_non_risky_loans',
] %}

with measures as (
    {% for name in names %}
        select
            period,
            frequency,
            channel,
            '{{ name }}' as measure,
            {{ name }} as value
        from {{ ref('int_hcai_volumes') }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

-- Li and Goodman (2014), Tables 2 and 3.
select
    whole.period,
    whole.channel,
    whole.measure,
    whole.value as period_total,
    min(quarters.value) as quarter_min,
    {{ mean_of('quarters.value', '1') }} as quarter_mean,
    median(quarters.value) as quarter_median,
    max(quarters.value) as quarter_max,
    count(*) as quarter_count,
    settings.is_synthetic
from measures as whole
cross join {{ ref('stg_lake__settings') }} as settings
{{ join_quarters_of_era('whole', 'measures', ['channel', 'measure']) }}
group by all
order by min(eras.first_quarter), whole.channel, whole.measure
