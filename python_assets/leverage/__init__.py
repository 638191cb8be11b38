"""What the leverage stress test needs besides the loans. The loans are marked and counted in dbt."""
