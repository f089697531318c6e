"""SVLS: Algorithm 2 of Wagner and Zuk (2015), with its rank estimate and the variant SVLS_P."""

from typing import Any

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import least_squares, svd
from lrrepro.linalg.factored import Factored
from lrrepro.measurements import checks
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.solvers.shared.elbow import elbow
from lrrepro.solvers.shared.result import Result, SolverRun, StopReason, finish
from lrrepro.solvers.shared.steps import Callback, reporting_to
from lrrepro.solvers.svls.descent import descend


def svls(
    a_rows: Any,
    b_rows: Any,
    a_cols: Any,
    b_cols: Any,
    rank: int | None = None,
    *,
    refine: bool = False,
    project: bool = False,
    tol: float = 1e-8,
    max_iter: int = 500,
    seed: int = 0,
    callback: Callback | None = None,
) -> Result:
    """Recover X from b_rows ≈ a_rows @ X and b_cols ≈ X @ a_cols.

    rank: by default the elbow estimate, which is at most one less than the number of measured rows.
    refine: descend on the loss F until a sweep lowers it by less than the fraction `tol`.
    project: SVLS_P, which confines the estimate to both measured subspaces.
    callback: it is called as callback(step, (left, right)) after each sweep of `refine`.

    >>> import numpy as np, lrrepro as lr
    >>> rng = np.random.default_rng(0)
    >>> x = rng.standard_normal((80, 2)) @ rng.standard_normal((2, 60))
    >>> a_rows, a_cols = rng.standard_normal((4, 80)), rng.standard_normal((60, 4))
    >>> fit = lr.svls(a_rows, a_rows @ x, a_cols, x @ a_cols)
    >>> fit.rank, np.allclose(fit.to_dense(), x, atol=1e-09)
    (2, True)
    """
    data = RowsAndColumns.checked(a_rows, b_rows, a_cols, b_cols)
    checks.iteration_options(tol, max_iter, seed)
    u, column_values, _ = svd(data.b_cols)
    v, row_values, _ = svd(data.b_rows.T)
    if rank is None:
        rank = min(estimate_rank(column_values, row_values), len(column_values), len(row_values))
    rank = data.checked_rank(rank)
    u, v = u[:, :rank], v[:, :rank]  # step 1

    y = least_squares(data.a_rows @ u, data.b_rows).T  # eq. (8)
    z = least_squares(data.a_cols.T @ v, data.b_cols.T).T  # step 4
    if project:
        y = v @ (v.T @ y)
        z = u @ (u.T @ z)  # eq. (11)
    estimate = min(Factored(u, y), Factored(z, v), key=data.loss)  # step 5

    with reporting_to(callback, (len(u), len(v)), data.unit):
        run = descend(data, estimate, tol, max_iter) if refine else SolverRun(estimate, 0, StopReason.DIRECT)
        return finish("svls", run, data)


def estimate_rank(column_values: Array, row_values: Array) -> int:
    """Return the mean of the two elbows, a half rounded up."""
    return (elbow(column_values) + elbow(row_values) + 1) // 2
