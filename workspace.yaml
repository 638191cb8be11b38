load_from:
  - python_module:
      module_name: orchestration.definitions
      working_directory: .
      location_name: mortgage_risk
