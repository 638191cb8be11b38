models:
  - name: rejected_rows
    description: One row per line that could not be read.
    data_tests:
      - every_row:
          name: each_rejected_line_has_a_reason
          arguments:
            condition: reason != '' and line_number > 0
    columns:
      - name: path
        description: "{{ doc('path') }}"
      - name: file_name
        description: "{{ doc('file_name') }}"
      - name: line_number
        description: The line's place in its file, from 1.
      - name: reason
        description: What was wrong with it.
      - name: line
        description: The line's text.
