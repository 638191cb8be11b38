select {{ projected_rate('balance') }} as projected_delinquency_rate
from exposures
inner join matrix on {{ same_values('exposures', 'matrix', ['credit_score_bucket', 'cltv_bucket']) }}
