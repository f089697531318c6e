"""Products of a tall stack of matrices with one thin factor.

BLAS copies each matrix before it multiplies, which for a few columns costs more than the product.
These loops read the stack once, at the speed of memory.
"""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit

_WIDEST_FACTOR = 6


def stack_times(stack: Array, factor: Array) -> Array:
    """Return stack @ factor."""
    if _suits_kernel(stack, factor):
        return _stack_times(stack, np.array(factor.T, order="C"))
    return stack @ np.ascontiguousarray(factor)


def transposed_times_stack(factor: Array, stack: Array) -> Array:
    """Return factor.T @ stack."""
    rows = np.array(factor.T, order="C")
    return _times_stack(rows, stack) if _suits_kernel(stack, factor) else rows @ stack


def _suits_kernel(stack: Array, factor: Array) -> bool:
    return stack.dtype == factor.dtype == np.float64 and factor.shape[1] <= _WIDEST_FACTOR


@njit(nogil=True, fastmath={"reassoc", "contract"})
def _stack_times(stack: Array, columns: Array) -> Array:
    out = np.empty((stack.shape[0], stack.shape[1], len(columns)))
    for k in range(stack.shape[0]):
        for j in range(stack.shape[1]):
            for c in range(len(columns)):
                product = 0.0
                for i in range(stack.shape[2]):
                    product += stack[k, j, i] * columns[c, i]
                out[k, j, c] = product
    return out


@njit(nogil=True, fastmath={"contract"})
def _times_stack(rows: Array, stack: Array) -> Array:
    out = np.zeros((stack.shape[0], len(rows), stack.shape[2]))
    pairs = stack.shape[1] // 2
    for k in range(stack.shape[0]):
        for pair in range(pairs):  # Two rows at a time halve the traffic to `out`.
            for c in range(len(rows)):
                first = rows[c, 2 * pair]
                second = rows[c, 2 * pair + 1]
                for i in range(stack.shape[2]):
                    out[k, c, i] += first * stack[k, 2 * pair, i] + second * stack[k, 2 * pair + 1, i]
        for j in range(2 * pairs, stack.shape[1]):
            for c in range(len(rows)):
                for i in range(stack.shape[2]):
                    out[k, c, i] += rows[c, j] * stack[k, j, i]
    return out
