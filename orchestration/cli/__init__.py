"""The `mortgage-risk` command. Commands import Dagster and dbt only when they run them."""
