"""Descent on the loss F of Wagner and Zuk, section 3.2.1, by exact steps in one factor at a time."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.solvers.shared.result import SolverRun, StopReason
from lrrepro.solvers.shared.steps import report_step

_ROUNDING = 1e-14  # of the largest value


def descend(data: RowsAndColumns, start: Factored, tol: float, max_iter: int) -> SolverRun:
    flipped = data.transposed()
    row_spectrum = svd(data.a_rows)[1:]
    column_spectrum = svd(flipped.a_rows)[1:]
    estimate = start
    loss = data.loss(start)
    for sweep in range(1, max_iter + 1):
        left = _best_left(data, *row_spectrum, np.linalg.qr(estimate.right)[0])
        left = np.linalg.qr(left)[0]
        candidate = Factored(left, _best_left(flipped, *column_spectrum, left))
        previous = loss
        loss = data.loss(candidate)
        if loss < previous:
            estimate = candidate
        report_step(estimate)
        if loss >= (1 - tol) * previous:
            return SolverRun(estimate, sweep, StopReason.STATIONARY)
    return SolverRun(estimate, max_iter, StopReason.MAX_ITER)


def _best_left(data: RowsAndColumns, gains: Array, directions: Array, right: Array) -> Array:
    """Return the L that minimises F(L rightᵀ) for an orthonormal `right`, given the SVD of A = a_rows.

    With C = rightᵀ a_cols it solves AᵀA L + L C Cᵀ = Aᵀ b_rows right + b_cols Cᵀ, which is diagonal in the
    singular vectors of A and C.
    """
    seen = right.T @ data.a_cols
    rotation, weights, _ = svd(seen)
    target = (data.a_rows.T @ (data.b_rows @ right) + data.b_cols @ seen.T) @ rotation
    measured = directions.T @ target
    inside = measured * _reciprocal(gains[:, None] ** 2 + weights**2)
    outside = (target - directions @ measured) * _reciprocal(weights**2)
    return (directions @ inside + outside) @ rotation.T


def _reciprocal(values: Array) -> Array:
    """Return 1 / values, but 0 for a direction that nothing measures."""
    return np.divide(1, values, out=np.zeros_like(values), where=values > _ROUNDING * values.max())
