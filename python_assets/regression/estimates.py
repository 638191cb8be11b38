"""Fitted coefficients, read through the combinations of them that the rows determine."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc, ndtr

from python_assets.regression.batches import Floats, Span, Sums, is_determined


@dataclass(frozen=True)
class Estimates:
    # One of many solutions where columns are collinear. Read it through `of`.
    solution: Floats
    # White's robust covariance, HC0.
    covariance: Floats
    span: Span
    sums: Sums

    def of(self, contrasts: Floats) -> dict[str, Floats]:
        """The estimate, error and p-value of each row's combination. NaN where the rows do not determine it."""
        is_known = is_determined(contrasts @ self.span.probe)
        estimate = np.where(is_known, contrasts @ self.solution, np.nan)
        variance = ((contrasts @ self.covariance) * contrasts).sum(axis=1)
        error = np.sqrt(np.where(is_known & (variance > 0), variance, np.nan))
        return {"estimate": estimate, "standard_error": error, "p_value": 2 * ndtr(-np.abs(estimate / error))}

    def joint_p_value(self, contrasts: Floats) -> float | None:
        """Wald's test that all the determined combinations are zero."""
        known = contrasts[is_determined(contrasts @ self.span.probe)]
        if not len(known):
            return None
        estimate, covariance = known @ self.solution, known @ self.covariance @ known.T
        statistic = estimate @ np.linalg.pinv(covariance, hermitian=True) @ estimate
        return float(chdtrc(len(known), statistic))
