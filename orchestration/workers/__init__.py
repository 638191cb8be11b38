"""Reading and imputation on dagster-celery workers that share the home.

A build keeps the home's lock, dbt and publishing to itself. Workers only add files that are named for their content,
to the lake and to the imputation's cache, and the build then finds them there. So they need no lock.
"""
