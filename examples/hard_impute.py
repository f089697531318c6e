"""A solver of one's own, for docs/extending.md."""

import numpy as np


def hard_impute(data: np.ndarray, rank: int, steps: int = 100) -> tuple[np.ndarray, np.ndarray]:
    """Fill the gaps with the present estimate, move the estimate towards the best one of this rank, and repeat."""
    gaps = np.isnan(data)
    filled = np.where(gaps, 0.0, data)
    right = np.linalg.svd(filled, full_matrices=False)[2][:rank].T
    for _ in range(steps):
        left = np.linalg.qr(filled @ right)[0]
        right = filled.T @ left
        filled = np.where(gaps, left @ right.T, data)
    return left, right
