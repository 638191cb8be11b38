models:
  - name: int_files_ranked
    description: One row per loaded file. Where two files hold the same loan, the one with the lower rank speaks.
    data_tests:
      - unique_key:
          name: each_content_is_loaded_once
          arguments: {columns: [file_id]}
  - name: int_sources
    description: One row per publisher of loan files, and per loaded tape.
