sources:
  - name: economy
    description: The public series, each in its newest edition and with its holes filled, as Parquet.
    config:
      meta:
        external_location: "read_parquet('../../lake/economy/{name}.parquet')"
    tables:
      - name: house_prices
      - name: consumer_prices
      - name: mortgage_rates
      - name: unemployment_rates
      - name: delineations
      - name: loan_limits
      - name: mortgage_stock
      - name: editions

  - name: shocks
    description: What Python made of house prices and the CPI, as Parquet.
    config:
      meta:
        external_location: "read_parquet('../../estimates/shocks/{name}.parquet')"
    tables:
      - name: losses
      - name: metro_codes
      - name: gaps

  - name: leverage
    description: House prices by quarter and the user's tables for the stress test, as Parquet.
    config:
      meta:
        external_location: "read_parquet('../../estimates/leverage/{name}.parquet')"
    tables:
      - name: prices
      - name: series
      - name: scenarios
      - name: population
      - name: junior_liens
      - name: settings
