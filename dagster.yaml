# For `dagster dev` in a checkout. `mortgage-risk ui` keeps its own in the home.
telemetry:
  enabled: false
nux:
  enabled: false
