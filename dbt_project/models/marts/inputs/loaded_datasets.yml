models:
  - name: loaded_datasets
    description: One row per dataset with origination records.
    data_tests:
      - unique_key:
          name: each_dataset_is_named_once
          arguments: {columns: [dataset_name]}
    columns:
      - name: source
        description: "{{ doc('source') }}"
      - name: dataset
        description: "{{ doc('dataset') }}"
      - name: dataset_name
        description: The dataset's name in words.
      - name: is_synthetic
        description: "{{ doc('is_synthetic') }}"
      - name: loan_count
        description: Distinct loans, before filters.
      - name: history_count
        description: Those with monthly rows.
      - name: first_quarter
        description: The earliest origination quarter.
      - name: last_quarter
        description: The latest origination quarter.
      - name: last_month
        description: The latest month in their histories.
