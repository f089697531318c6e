"""ScaledGD, and the plain gradient descent that it improves on.

T. Tong, C. Ma and Y. Chi, "Accelerating Ill-Conditioned Low-Rank Matrix Estimation via Scaled Gradient Descent",
JMLR 22, 2021. As in their experiments, we leave out the projection that their theory has.
"""

import numpy as np

TOLERANCE = 1e-7  # a step's change of the residual, over the size of the data


def scaled_gd(data, rank, step=0.5, max_steps=1000, callback=None):
    """Each factor's gradient is multiplied by the inverse of the other factor's Gram matrix."""
    return descend(data, rank, max_steps, callback, lambda other, largest: step * np.linalg.inv(other.T @ other))


def plain_gd(data, rank, step=0.5, max_steps=1000, callback=None):
    """One length of step serves all components, and the largest singular value sets it."""
    return descend(data, rank, max_steps, callback, lambda other, largest: step / largest * np.eye(rank))


def spectral_start(data, rank):
    """Return balanced factors of the leading components, with zeros in the gaps, and the largest singular value."""
    u, s, vt = np.linalg.svd(np.nan_to_num(data) / np.mean(~np.isnan(data)), full_matrices=False)
    return u[:, :rank] * np.sqrt(s[:rank]), vt[:rank].T * np.sqrt(s[:rank]), s[0]


def descend(data, rank, max_steps, callback, scaling):
    weights = ~np.isnan(data) / np.mean(~np.isnan(data))
    values = np.nan_to_num(data)
    least_change = TOLERANCE * np.linalg.norm(weights * values)
    left, right, largest = spectral_start(data, rank)
    last_residual = 0.0
    for number in range(1, max_steps + 1):
        residual = weights * (left @ right.T - values)
        if np.linalg.norm(residual - last_residual) <= least_change:
            break
        with np.errstate(over="raise"):  # lrrepro counts a numerical error as a failure on this problem.
            left_step = residual @ right @ scaling(right, largest)
            right_step = residual.T @ left @ scaling(left, largest)
        left, right, last_residual = left - left_step, right - right_step, residual
        if callback:
            callback(number, (left, right))
    return left, right
