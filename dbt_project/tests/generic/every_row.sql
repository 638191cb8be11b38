{# A condition that is NULL fails too, so one that may meet a NULL has to say so. #}
{% test every_row(model, condition) %}
select *
from {{ model }}
where ({{ condition }}) is not true
{% endtest %}
