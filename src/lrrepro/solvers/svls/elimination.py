"""Algorithm 1 of Wagner and Zuk (2015): exact recovery from noiseless rows and columns."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import least_squares
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.solvers.shared.result import Result, SolverRun, StopReason, finish, nothing_to_fit

_LEAST_PIVOT = 1e-13  # over the largest entry


def recover_by_elimination(data: RowsAndColumns, rank: int) -> Result:
    """Run Algorithm 1. Pass `data.transposed()` for eq. (7), the form that starts from the rows."""
    u = _column_basis(data.b_cols, data.checked_rank(rank))  # step 1
    if u.shape[1] == 0:
        return finish("Algorithm 1", nothing_to_fit(data.shape))
    y = least_squares(data.a_rows @ u, data.b_rows)  # step 2
    return finish("Algorithm 1", SolverRun(Factored(u, y.T), 0, StopReason.DIRECT), data)  # eq. (6)


def _column_basis(matrix: Array, rank: int) -> Array:
    """Take at most `rank` steps of Gaussian elimination with complete pivoting."""
    rest = matrix.copy()
    basis = np.zeros((len(matrix), 0))
    for _ in range(rank):
        i, j = np.unravel_index(np.abs(rest).argmax(), rest.shape)
        if abs(rest[i, j]) <= _LEAST_PIVOT * np.abs(matrix).max():
            break
        basis = np.column_stack([basis, rest[:, j] / rest[i, j]])
        rest -= np.outer(basis[:, -1], rest[i])
    return basis
