"""Many small positive definite systems, one for each row of a matrix."""

import numpy as np
from numba import njit

from lrrepro.linalg.arrays import Array


@njit(cache=True, nogil=True, fastmath={"reassoc", "contract"})
def cholesky_in_place(matrices: Array) -> None:
    """Overwrite each lower triangle with its Cholesky factor. The caller adds a ridge to the diagonal."""
    for matrix in matrices:
        for a in range(len(matrix)):
            for b in range(a + 1):
                rest = matrix[a, b]
                for c in range(b):
                    rest -= matrix[a, c] * matrix[b, c]
                if b < a:
                    matrix[a, b] = rest / matrix[b, b]
                else:  # The floor absorbs a pivot that rounding has pushed to zero.
                    matrix[a, a] = np.sqrt(max(rest, 1e-14 * matrix[a, a], 1e-300))


@njit(cache=True, nogil=True, fastmath={"reassoc", "contract"})
def _substitute(factors: Array, sides: Array) -> None:
    for i in range(len(sides)):
        factor, x = factors[i], sides[i]
        for a in range(len(x)):
            rest = x[a]
            for c in range(a):
                rest -= factor[a, c] * x[c]
            x[a] = rest / factor[a, a]
        for a in range(len(x) - 1, -1, -1):
            x[a] /= factor[a, a]
            for c in range(a):
                x[c] -= factor[a, c] * x[a]


def cholesky_solve(factors: Array, sides: Array) -> Array:
    """Row i of the result solves the i-th system for row i of `sides`."""
    solution = np.array(sides, order="C")
    _substitute(factors, solution)
    return solution
