models:
  - name: metro_codes
    description: >-
      One row per metro or division code that a loan may have, with the metro area whose house prices it takes.
    columns:
      - name: msa
        description: The code as loan files give it.
      - name: area_code
        description: The code in house_price_shocks.
