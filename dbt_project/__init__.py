"""The dbt project, a package so that an installed copy can be found."""
