"""Compiled loops over observed entries, stored by rows. `Pattern` is their only caller.

No index is checked, and factors must come from `padded`.
"""

import numpy as np
from numba import njit

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.lanes import WIDTH, load, multiply_add, spread, store, total


def padded_zeros(rows: int, columns: int) -> Array:
    """Zeros whose rows are whole vectors, each within one cache line."""
    width = -(-columns // WIDTH) * WIDTH
    memory = np.zeros(rows * width + WIDTH)
    start = -memory.__array_interface__["data"][0] // 8 % WIDTH
    return memory[start : start + rows * width].reshape(rows, width)


def padded(factor: Array) -> Array:
    result = padded_zeros(*factor.shape)
    result[:, : factor.shape[1]] = factor
    return result


@njit(cache=True, nogil=True)
def sample(indptr: Array, cols: Array, left: Array, right: Array, out: Array) -> None:
    """out[p] = left[i] · right[j] for the p-th entry (i, j)."""
    for i in range(len(indptr) - 1):
        row_cols, row_out = cols[indptr[i] : indptr[i + 1]], out[indptr[i] : indptr[i + 1]]
        first = load(left, i, 0)
        for p in range(len(row_cols)):
            j = row_cols[p]
            products = multiply_add(first, load(right, j, 0), spread(0.0))
            for c in range(WIDTH, left.shape[1], WIDTH):
                products = multiply_add(load(left, i, c), load(right, j, c), products)
            row_out[p] = total(products)


@njit(cache=True, nogil=True, inline="always")
def _combine_rows(weights: Array, rows: Array, block: Array, column: int) -> object:
    """Σ weights[p] · block[rows[p], column : column + 8], in four sums to hide the latency of adding."""
    a = b = c = d = spread(0.0)
    for quarter in range(len(rows) // 4):
        p = 4 * quarter
        a = multiply_add(spread(weights[p]), load(block, rows[p], column), a)
        b = multiply_add(spread(weights[p + 1]), load(block, rows[p + 1], column), b)
        c = multiply_add(spread(weights[p + 2]), load(block, rows[p + 2], column), c)
        d = multiply_add(spread(weights[p + 3]), load(block, rows[p + 3], column), d)
    for p in range(len(rows) // 4 * 4, len(rows)):
        a = multiply_add(spread(weights[p]), load(block, rows[p], column), a)
    one = spread(1.0)
    return multiply_add(one, multiply_add(one, a, b), multiply_add(one, c, d))


@njit(cache=True, nogil=True)
def multiply(indptr: Array, cols: Array, values: Array, block: Array, out: Array) -> None:
    """out = M @ block."""
    for i in range(len(indptr) - 1):
        row_cols, row_values = cols[indptr[i] : indptr[i + 1]], values[indptr[i] : indptr[i + 1]]
        for c in range(0, block.shape[1], WIDTH):
            store(out, i, c, _combine_rows(row_values, row_cols, block, c))


@njit(cache=True, nogil=True)
def multiply_transposed(indptr: Array, cols: Array, values: Array, block: Array, out: Array) -> None:
    """out += M.T @ block."""
    for i in range(len(indptr) - 1):
        row_cols, row_values = cols[indptr[i] : indptr[i + 1]], values[indptr[i] : indptr[i + 1]]
        for c in range(0, block.shape[1], WIDTH):
            source = load(block, i, c)
            for p in range(len(row_cols)):
                j = row_cols[p]
                store(out, j, c, multiply_add(spread(row_values[p]), source, load(out, j, c)))


@njit(cache=True, nogil=True)
def row_grams(indptr: Array, cols: Array, right: Array, out: Array) -> None:
    """out[i] = Σ outer(right[j], right[j]) over the entries (i, j) of row i."""
    rank = out.shape[1]
    lower = np.empty((right.shape[1], right.shape[1]))
    for i in range(len(indptr) - 1):
        row_cols = cols[indptr[i] : indptr[i + 1]]
        for a in range(0, rank, 4):
            for c in range(0, a + 1, WIDTH):
                first = second = third = fourth = spread(0.0)
                for j in row_cols:
                    part = load(right, j, c)
                    first = multiply_add(spread(right[j, a]), part, first)
                    second = multiply_add(spread(right[j, a + 1]), part, second)
                    third = multiply_add(spread(right[j, a + 2]), part, third)
                    fourth = multiply_add(spread(right[j, a + 3]), part, fourth)
                store(lower, a, c, first)
                store(lower, a + 1, c, second)
                store(lower, a + 2, c, third)
                store(lower, a + 3, c, fourth)
        for a in range(rank):
            for b in range(a + 1):
                out[i, a, b] = out[i, b, a] = lower[a, b]
