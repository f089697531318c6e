"""Many small matrices, one for each row of a matrix."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit

_LEAST_PIVOT = 1e-14  # of its diagonal entry


@njit(nogil=True, fastmath={"reassoc", "contract"}, error_model="numpy")
def _cholesky(matrix: Array, size: int) -> None:
    """Overwrite the lower triangle with its Cholesky factor. The caller adds a ridge to the diagonal.

    The diagonal ends up holding its reciprocals, which spares the substitutions all division.
    """
    for a in range(np.uint64(size)):
        for b in range(a + np.uint64(1)):
            rest = matrix[a, b]
            for c in range(b):
                rest -= matrix[a, c] * matrix[b, c]
            if b < a:
                matrix[a, b] = rest * matrix[b, b]
            else:  # The floor absorbs a pivot that rounding has pushed to zero.
                matrix[a, a] = 1 / np.sqrt(max(rest, _LEAST_PIVOT * matrix[a, a], 1e-300))


@njit(nogil=True, fastmath={"reassoc", "contract"})
def _substitute(factor: Array, x: Array) -> None:
    """Solve L Lᵀ y = x in place, forwards and then backwards."""
    for a in range(len(x)):
        rest = x[a]
        for c in range(a):
            rest -= factor[a, c] * x[c]
        x[a] = rest * factor[a, a]
    for a in range(len(x) - 1, -1, -1):
        solved = x[a] = x[a] * factor[a, a]
        for c in range(a):
            x[c] -= factor[a, c] * solved


@njit(nogil=True)
def cholesky_in_place(matrices: Array) -> None:
    for matrix in matrices:
        _cholesky(matrix, len(matrix))


@njit(nogil=True)
def _substitute_all(factors: Array, sides: Array) -> None:
    for i in range(len(sides)):
        _substitute(factors[i], sides[i])


@njit(nogil=True)
def row_outers(factor: Array) -> Array:
    """Row i of the result is outer(factor[i], factor[i]), flattened."""
    rows, rank = factor.shape
    out = np.empty((rows, rank, rank))
    for i in range(rows):
        for a in range(rank):
            for b in range(rank):
                out[i, a, b] = factor[i, a] * factor[i, b]
    return out.reshape(rows, rank * rank)


def cholesky_solve(factors: Array, sides: Array) -> Array:
    """Row i of the result solves the i-th system for row i of `sides`."""
    solution = np.array(sides, order="C")
    _substitute_all(factors, solution)
    return solution
