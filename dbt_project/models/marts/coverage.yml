models:
  - name: coverage
    description: One row per result and caveat. Read it before quoting a figure.
    data_tests:
      - every_row:
          name: each_caveat_is_spelled_out
          arguments:
            condition: message != '' and severity in ('warning', 'info')
    config:
      meta:
        metrics:
          warnings: count(*) filter (severity = 'warning')
    columns:
      - name: result
        description: The mart that the caveat is about.
      - name: severity
        description: "`warning` where a figure may mislead or is missing, else `info`."
      - name: topic
        description: A fixed name for the kind of caveat, for programs.
      - name: message
        description: The caveat in words.
