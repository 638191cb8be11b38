models:
  - name: source_files
    description: One row per file found among the inputs, members of archives included.
    data_tests:
      - every_row:
          name: rows_read_are_loaded_or_rejected
          arguments:
            condition: rows_read = rows_loaded + rows_rejected
      - every_row:
          name: file_status_is_known
          arguments:
            condition: status in ('loaded', 'copy', 'skipped', 'failed', 'missing')
    columns:
      - name: path
        description: "{{ doc('path') }}"
      - name: file_name
        description: "{{ doc('file_name') }}"
      - name: status
        description: >-
          `loaded`; `copy` of another input, whose rows count once; `skipped` as no loan data; `failed` and left out;
          or `missing`.
      - name: note
        description: Why the file was not loaded.
      - name: source
        description: "{{ doc('source') }}"
      - name: dataset
        description: "{{ doc('dataset') }} NULL for a file of monthly rows alone."
      - name: layout
        description: The layout that the content was recognised as.
      - name: rows_read
        description: Data lines in the file. A header and blank lines are not counted.
      - name: rows_loaded
        description: Lines that were read into the lake.
      - name: rows_rejected
        description: Lines that could not be read. Each is in rejected_rows.
      - name: appended_fields
        description: Fields after the known layout's last, which were passed over.
      - name: last_month
        description: The latest month that the file reports on.
      - name: is_synthetic
        description: "{{ doc('is_synthetic') }}"
      - name: mapping
        description: For a tape, the column that each field was read from, and how.
      - name: assumptions
        description: For a tape, what was taken for the fields that it lacks.
