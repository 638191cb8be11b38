"""The statistics of the stressed default rate (Davis, Larson, Oliner and Smith 2022)."""
