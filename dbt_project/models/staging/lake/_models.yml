models:
  - name: stg_lake__files
    description: One row per file found among the inputs, with what became of it.
  - name: stg_lake__settings
    description: One row, with the settings that the SQL uses.
  - name: stg_lake__loan_files
    description: One row per file that loans or histories were loaded from.
  - name: stg_lake__loan_settings
    description: One row, with the settings that bear on single loans.
  - name: stg_lake__rejected_lines
    description: One row per line that could not be read, by the file's content.
