"""What a compiled kernel does with the entries of one row. Each step is inlined, and checks no index.

`cols` are the row's columns, `coming` is from `coming_rows`, and `zero` is a vector of the width to work in.
"""

from typing import Any

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.padding import CACHED_BYTES
from lrrepro.linalg.simd import (
    length,
    load,
    multiply_add,
    prefetch_vector,
    read_ahead,
    store,
    store_totals,
    stride,
    total,
)

_FETCHED_AHEAD = 32  # entries

# Without Numba's runtime a kernel cannot allocate, but neither does it count references at every row.
kernel = njit(nogil=True, _nrt=False)
inlined = njit(nogil=True, inline="always")


@inlined
def rows_ahead(cols: Array, start: int, stop: int, block: Array, distance: int) -> Array:
    """Return for each of these entries the row of the block to fetch meanwhile, or nothing if the cache holds it."""
    if block.size * block.itemsize <= CACHED_BYTES:
        return cols[:0]
    end = min(stop + distance, len(cols))
    return cols[end - (stop - start) : end]


@inlined
def coming_rows(cols: Array, start: int, stop: int, block: Array, like: Any) -> Array:
    if stride(like):  # Only small blocks have one, and the compiler then drops all fetching.
        return cols[:0]
    return rows_ahead(cols, start, stop, block, _FETCHED_AHEAD)


@inlined
def columns_of(block: Array, like: Any) -> int:
    return stride(like) or block.shape[1]


@inlined
def _read_both_ahead(cols: Array, values: Array, p: int, like: Any) -> None:
    if not stride(like):
        read_ahead(cols, p)
        read_ahead(values, p)


@inlined
def _prefetch_four(block: Array, coming: Array, p: int, column: int, like: Any) -> None:
    if not stride(like) and len(coming):
        prefetch_vector(block, coming[p], column, like)
        prefetch_vector(block, coming[p + 1], column, like)
        prefetch_vector(block, coming[p + 2], column, like)
        prefetch_vector(block, coming[p + 3], column, like)


@inlined
def _products(left: Array, i: int, right: Array, j: int, rank: int, zero: Any) -> Any:
    result = multiply_add(load(left, i, 0, zero), load(right, j, 0, zero), zero)
    for c in range(length(zero), rank, length(zero)):
        result = multiply_add(load(left, i, c, zero), load(right, j, c, zero), result)
    return result


@inlined
def combine_rows(weights: Array, rows: Array, coming: Array, block: Array, column: int, zero: Any) -> Any:
    """Return Σ weights[p] · block[rows[p], column:], in four sums to hide the latency of adding."""
    a = b = c = d = zero
    for quarter in range(len(rows) // 4):
        p = 4 * quarter
        _read_both_ahead(rows, weights, p, zero)
        _prefetch_four(block, coming, p, column, zero)
        a = multiply_add(weights[p], load(block, rows[p], column, zero), a)
        b = multiply_add(weights[p + 1], load(block, rows[p + 1], column, zero), b)
        c = multiply_add(weights[p + 2], load(block, rows[p + 2], column, zero), c)
        d = multiply_add(weights[p + 3], load(block, rows[p + 3], column, zero), d)
    for p in range(len(rows) // 4 * 4, len(rows)):
        a = multiply_add(weights[p], load(block, rows[p], column, zero), a)
    return multiply_add(1.0, multiply_add(1.0, a, b), multiply_add(1.0, c, d))


@inlined
def sample_row(left: Array, i: int, right: Array, rank: int, cols: Array, coming: Array, out: Array, zero: Any) -> None:
    """Set out[p] = left[i] · right[cols[p]]. The columns of `left` from `rank` on must be 0."""
    first = load(left, i, 0, zero)
    for quarter in range(len(cols) // 4):
        p = 4 * quarter
        _read_both_ahead(cols, out, p, zero)
        _prefetch_four(right, coming, p, 0, zero)
        a = multiply_add(first, load(right, cols[p], 0, zero), zero)
        b = multiply_add(first, load(right, cols[p + 1], 0, zero), zero)
        c = multiply_add(first, load(right, cols[p + 2], 0, zero), zero)
        d = multiply_add(first, load(right, cols[p + 3], 0, zero), zero)
        for k in range(length(zero), rank, length(zero)):
            _prefetch_four(right, coming, p, k, zero)
            more = load(left, i, k, zero)
            a = multiply_add(more, load(right, cols[p], k, zero), a)
            b = multiply_add(more, load(right, cols[p + 1], k, zero), b)
            c = multiply_add(more, load(right, cols[p + 2], k, zero), c)
            d = multiply_add(more, load(right, cols[p + 3], k, zero), d)
        store_totals(out, p, 0, (a, b, c, d))
    for p in range(len(cols) // 4 * 4, len(cols)):
        out[p] = total(_products(left, i, right, cols[p], rank, zero))


@inlined
def scatter_row(weights: Array, cols: Array, coming: Array, source: Any, out: Array, column: int) -> None:
    """Add weights[p] · source to out[cols[p], column:]."""
    for half in range(len(cols) // 2):  # A row's columns differ, so both loads may come first.
        p = 2 * half
        _read_both_ahead(cols, weights, p, source)
        if not stride(source) and len(coming):
            prefetch_vector(out, coming[p], column, source)
            prefetch_vector(out, coming[p + 1], column, source)
        j = cols[p]
        k = cols[p + 1]
        first = multiply_add(weights[p], source, load(out, j, column, source))
        second = multiply_add(weights[p + 1], source, load(out, k, column, source))
        store(out, j, column, first)
        store(out, k, column, second)
    if len(cols) % 2:
        store(out, cols[-1], column, multiply_add(weights[-1], source, load(out, cols[-1], column, source)))
