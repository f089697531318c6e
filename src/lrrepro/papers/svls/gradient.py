"""The gradient descent that section 3.2.1 puts after SVLS. The library takes exact steps on the same loss instead."""

import numpy as np

from lrrepro.linalg.factored import Factored
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.papers.shared.scoring import Metrics, assess
from lrrepro.papers.svls.designs import Sketch
from lrrepro.solvers.shared.result import Result, SolverRun, StopReason, finish
from lrrepro.solvers.svls import svls

_SUFFICIENT_FALL = 0.5  # Armijo's share of the fall that the gradient promises
_MOST_HALVINGS = 50


def run_gradient_svls(problem: Sketch, *, max_iter: int, known_rank: bool = False) -> Metrics:
    """SVLS with the elbow rule, and then the descent."""
    data = problem.measured

    def solve() -> Result:
        start = svls(data.a_rows, data.b_rows, data.a_cols, data.b_cols, problem.truth.rank if known_rank else None)
        return finish("svls", gradient_descent(data, Factored(start.left, start.right), max_iter))

    return assess(problem.truth, solve)


def gradient_descent(data: RowsAndColumns, start: Factored, max_iter: int) -> SolverRun:
    """Step against the gradient in both factors at once. Each step tries twice the last length, and halves it."""
    estimate = _balanced(start)
    length = 1 / estimate.norm()
    for step in range(max_iter):
        gradient = _gradient(data, estimate)
        promised_fall = sum(np.sum(part**2) for part in gradient)
        loss = data.loss(estimate)
        length *= 2
        for _ in range(_MOST_HALVINGS):
            moved = Factored(estimate.left - length * gradient.left, estimate.right - length * gradient.right)
            if data.loss(moved) < loss - _SUFFICIENT_FALL * length * promised_fall:
                break
            length /= 2
        else:
            return SolverRun(estimate, step, StopReason.STATIONARY)
        estimate = moved
    return SolverRun(estimate, max_iter, StopReason.MAX_ITER)


def _balanced(x: Factored) -> Factored:
    """Give both factors the roots of the singular values, so that one length of step suits them both."""
    left, right = x.canonical()
    roots = np.sqrt(np.linalg.norm(left, axis=0))
    return Factored(left / roots, right * roots)


def _gradient(data: RowsAndColumns, x: Factored) -> Factored:
    """Return the derivatives of the loss F of eq. (2) by the two factors."""
    row_misfit = (data.a_rows @ x.left) @ x.right.T - data.b_rows
    column_misfit = x.left @ (x.right.T @ data.a_cols) - data.b_cols
    by_left = data.a_rows.T @ (row_misfit @ x.right) + column_misfit @ (data.a_cols.T @ x.right)
    by_right = row_misfit.T @ (data.a_rows @ x.left) + data.a_cols @ (column_misfit.T @ x.left)
    return Factored(2 * by_left, 2 * by_right)
