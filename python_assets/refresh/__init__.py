"""What is out of date, and how a build takes up after one that failed."""
