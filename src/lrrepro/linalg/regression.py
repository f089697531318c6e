"""The compiled steps of one line's regression on those rows of `vectors` that `places` names.

No index is checked, and every matrix is padded with zeros to a multiple of four columns.
"""

from typing import Any

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit, step
from lrrepro.linalg.simd import Width, load, multiply_add, prefetch, store, store_totals, total, width_of, zeros

FOUR = width_of(4)
_EIGHT = width_of(8)
_SIXTEEN = width_of(16)
# As with a width, Numba compiles a version for each of these.
_TWO_ROWS = (0,)
_FOUR_ROWS = (0, 0)

_step = step(error_model="numpy", fastmath=False)
_short_step = step(error_model="numpy", fastmath=False, forceinline=True)
_inlined = njit(nogil=True, inline="always")


@_short_step
def dot(left: Array, i: Any, right: Array, j: Any) -> float:
    products = zeros(left, FOUR)
    for c in range(0, left.shape[1], 4):
        products = multiply_add(load(left, i, c, products), load(right, j, c, products), products)
    return total(products)


@_step
def write_misses(values: Array, means: Array, i: Any, vectors: Array, places: Array, out: Array) -> None:
    """Set out[e] = values[e] − means[i] · vectors[places[e]]."""
    zero = zeros(vectors, FOUR)
    whole = len(places) // 4 * 4
    for quarter in range(len(places) // 4):
        e = 4 * quarter
        a = b = c = d = zero
        for k in range(0, vectors.shape[1], 4):
            part = load(means, i, k, zero)
            a = multiply_add(part, load(vectors, places[e], k, zero), a)
            b = multiply_add(part, load(vectors, places[e + 1], k, zero), b)
            c = multiply_add(part, load(vectors, places[e + 2], k, zero), c)
            d = multiply_add(part, load(vectors, places[e + 3], k, zero), d)
        store_totals(out, e, 0, (a, b, c, d))
    for e in range(np.uint64(whole), np.uint64(len(places))):
        out[e] = dot(means, i, vectors, places[e])
    for e in range(len(places)):
        out[e] = values[e] - out[e]


@_step
def _add_block(
    vectors: Array, places: Array, coming: Array, weights: Array, gram: Array, a: int, c: int, width: Width, rows: Width
) -> None:
    """Add to the block of `gram` that begins at row a and column c."""
    first = second = third = fourth = zero = zeros(vectors, width)
    for e in range(len(places)):
        if len(coming):
            prefetch(vectors, coming[e], a)
        j = places[e]
        part = multiply_add(weights[e], load(vectors, j, c, zero), zero)
        first = multiply_add(vectors[j, np.uint64(a)], part, first)
        second = multiply_add(vectors[j, np.uint64(a + 1)], part, second)
        if len(rows) > 1:
            third = multiply_add(vectors[j, np.uint64(a + 2)], part, third)
            fourth = multiply_add(vectors[j, np.uint64(a + 3)], part, fourth)
    store(gram, a, c, multiply_add(1.0, first, load(gram, a, c, zero)))
    store(gram, a + 1, c, multiply_add(1.0, second, load(gram, a + 1, c, zero)))
    if len(rows) > 1:
        store(gram, a + 2, c, multiply_add(1.0, third, load(gram, a + 2, c, zero)))
        store(gram, a + 3, c, multiply_add(1.0, fourth, load(gram, a + 3, c, zero)))


@_inlined
def add_gram(vectors: Array, rank: int, places: Array, coming: Array, weights: Array, gram: Array) -> None:
    """Add Σ weight · v vᵀ to the lower triangle of `gram`. Meanwhile fetch the rows `coming`, as many or none."""
    for a in range(0, rank, 4):
        for c in range(0, a + 1, 8):
            fetched = coming[:0] if c else coming
            if c < a and rank - a > 2:
                _add_block(vectors, places, fetched, weights, gram, a, c, _EIGHT, _FOUR_ROWS)
            elif c < a:
                _add_block(vectors, places, fetched, weights, gram, a, c, _EIGHT, _TWO_ROWS)
            else:
                _add_block(vectors, places, fetched, weights, gram, a, c, FOUR, _FOUR_ROWS)


@_step
def add_weighted_sum(vectors: Array, rank: int, places: Array, weights: Array, out: Array) -> None:
    """Add Σ weight · v to out[0], in two sums to hide the latency of adding."""
    zero = zeros(vectors, FOUR)
    for c in range(0, rank, 4):
        even = load(out, 0, c, zero)
        odd = zero
        for half in range(len(places) // 2):
            even = multiply_add(weights[2 * half], load(vectors, places[2 * half], c, zero), even)
            odd = multiply_add(weights[2 * half + 1], load(vectors, places[2 * half + 1], c, zero), odd)
        if len(places) % 2:
            even = multiply_add(weights[len(places) - 1], load(vectors, places[-1], c, zero), even)
        store(out, 0, c, multiply_add(1.0, even, odd))


@_step
def invert(matrix: Array, size: int, least_pivots: Array) -> None:
    """Invert in place by Gauss-Jordan elimination, which a positive definite matrix allows without pivoting."""
    zero = zeros(matrix, FOUR)
    wide_zero = zeros(matrix, _SIXTEEN)
    wide_columns = size // 16 * 16
    for k in range(np.uint64(size)):
        reciprocal = 1 / max(matrix[k, k], least_pivots[k])
        for c in range(0, size, 4):
            store(matrix, k, c, multiply_add(reciprocal, load(matrix, k, c, zero), zero))
        for a in range(np.uint64(size)):
            if a != k:
                factor = -matrix[a, k]
                for c in range(0, wide_columns, 16):
                    wide = multiply_add(factor, load(matrix, k, c, wide_zero), load(matrix, a, c, wide_zero))
                    store(matrix, a, c, wide)
                for c in range(wide_columns, size, 4):
                    store(matrix, a, c, multiply_add(factor, load(matrix, k, c, zero), load(matrix, a, c, zero)))
                matrix[a, k] = factor * reciprocal
        matrix[k, k] = reciprocal


@_short_step
def apply(symmetric: Array, size: int, vectors: Array, j: Any, out: Array) -> None:
    """Set out[0] = symmetric @ vectors[j]. At a high rank most of a sweep's time is spent here."""
    wide_columns = symmetric.shape[1] // 16 * 16
    for c in range(0, wide_columns, 16):
        store(out, 0, c, _applied_columns(symmetric, size, vectors, j, c, zeros(vectors, _SIXTEEN)))
    for c in range(wide_columns, size, 4):
        store(out, 0, c, _applied_columns(symmetric, size, vectors, j, c, zeros(vectors, FOUR)))


@_inlined
def _applied_columns(symmetric: Array, size: int, vectors: Array, j: Any, column: int, zero: Any) -> Any:
    """Return one SIMD vector of the product, from two sums that hide the latency of adding."""
    even = odd = zero
    for a in range(0, size, 2):
        even = multiply_add(vectors[j, np.uint64(a)], load(symmetric, a, column, zero), even)
        odd = multiply_add(vectors[j, np.uint64(a + 1)], load(symmetric, a + 1, column, zero), odd)
    return multiply_add(1.0, even, odd)
