"""From the files that users download to Parquet in the lake."""
