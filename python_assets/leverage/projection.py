"""The 24-month projection on a frame, by the SQL that the warehouse uses."""

import pandas as pd

from python_assets.scoring.market import connect

CELL = ["credit_score_bucket", "cltv_bucket"]


def projected_delinquency_rate(balances: pd.DataFrame, matrix: pd.DataFrame | None = None) -> float:
    """Fuster et al. (2016), section 4.2.

    Both frames have credit_score_bucket and cltv_bucket. `balances` has `balance`, in any unit, and `matrix` has
    `transition_rate`, as a fraction. The default matrix is the published one.
    """
    models = connect()
    if matrix is None:
        published = models.database.sql(f"from {models.ref('published_transition_matrix')}").df()
        matrix = published.assign(transition_rate=published["transition_rate_pct"] / 100)
    if matrix.duplicated(CELL).any():
        raise ValueError("The matrix has a cell twice. Give that of one calibration.")
    rated = balances[CELL].merge(matrix, on=CELL, how="left")
    if (unrated := rated[rated["transition_rate"].isna()]).size:
        raise ValueError(f"The matrix has no rate for the cell {' and '.join(map(str, unrated[CELL].iloc[0]))}.")
    if not (balances["balance"] >= 0).all() or not balances["balance"].sum():
        raise ValueError("Each balance must be 0 or more, and one above 0.")
    models.database.register("exposures", balances)
    models.database.register("matrix", matrix)
    return float(models.database.sql(models.sql("projection")).fetchall()[0][0])
