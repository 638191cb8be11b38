"""A made mortgage market with a known truth, written in the agencies' own file layouts."""
