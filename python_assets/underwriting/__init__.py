"""Foreclosures, split into underwriting and the economy (Anderson, Capozza and Van Order 2011)."""
