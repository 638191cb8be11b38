{# Each reason to leave out a loan for what it is, or NULL (Davis et al. 2022, Appendix A). Needs `loans`, `settings`
   and `states`. `score` gives such loans a rate, and marks them. #}
{% macro out_of_scope_reasons() -%}
    if(loans.ltv_pct < settings.min_ltv_pct, 'ltv_too_low', null),
    if(loans.cltv_pct > settings.max_cltv_pct and not loans.is_harp, 'cltv_too_high', null),
    if(loans.state is not null and states.state is null, 'outside_states', null),
    if(loans.unit_count > 4, 'over_four_units', null),
    if(loans.is_junior_lien, 'junior_lien', null)
{%- endmacro %}
