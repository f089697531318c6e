"""Compiled loops over observed entries, stored by rows. `Pattern` is their only caller.

No index is checked. Factors and their `width` must come from `linalg.padding`. A kernel serves the rows
`span[0]` to `span[1]`, so that threads can share the work. `lower` is scratch space.
"""

from typing import Any

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.simd import (
    Width,
    length,
    load,
    multiply_add,
    prefetch_vector,
    read_ahead,
    store,
    store_totals,
    total,
    zeros,
)
from lrrepro.linalg.threads import Span

_CACHED_BYTES = 1_000_000
_FETCHED_AHEAD = 32  # entries

# Without Numba's runtime a kernel cannot allocate, but neither does it count references at every row.
_kernel = njit(nogil=True, _nrt=False)
_inlined = njit(nogil=True, inline="always")


@_inlined
def _coming(cols: Array, start: int, stop: int, block: Array) -> Array:
    """Return for each of these entries the row of the block to fetch meanwhile, or nothing if the cache holds it."""
    if block.size * block.itemsize <= _CACHED_BYTES:
        return cols[:0]
    end = min(stop + _FETCHED_AHEAD, len(cols))
    return cols[end - (stop - start) : end]


@_inlined
def _prefetch_four(block: Array, coming: Array, p: int, column: int, like: Any) -> None:
    if len(coming):
        prefetch_vector(block, coming[p], column, like)
        prefetch_vector(block, coming[p + 1], column, like)
        prefetch_vector(block, coming[p + 2], column, like)
        prefetch_vector(block, coming[p + 3], column, like)


@_inlined
def _products(left: Array, i: int, right: Array, j: int, zero: Any) -> Any:
    result = multiply_add(load(left, i, 0, zero), load(right, j, 0, zero), zero)
    for c in range(length(zero), left.shape[1], length(zero)):
        result = multiply_add(load(left, i, c, zero), load(right, j, c, zero), result)
    return result


@_kernel
def sample(span: Span, indptr: Array, cols: Array, left: Array, right: Array, out: Array, width: Width) -> None:
    """Set out[0, p] = left[i] · right[j] for the p-th entry (i, j)."""
    zero = zeros(left, width)
    flat_out = out[0]
    for i in range(*span):
        start = indptr[i]
        row = cols[indptr[i] : indptr[i + 1]]
        coming = _coming(cols, start, indptr[i + 1], right)
        first = load(left, i, 0, zero)
        for quarter in range(len(row) // 4):
            p = 4 * quarter
            read_ahead(row, p)
            read_ahead(flat_out, start + p)
            _prefetch_four(right, coming, p, 0, zero)
            a = multiply_add(first, load(right, row[p], 0, zero), zero)
            b = multiply_add(first, load(right, row[p + 1], 0, zero), zero)
            c = multiply_add(first, load(right, row[p + 2], 0, zero), zero)
            d = multiply_add(first, load(right, row[p + 3], 0, zero), zero)
            for k in range(length(zero), left.shape[1], length(zero)):
                _prefetch_four(right, coming, p, k, zero)
                more = load(left, i, k, zero)
                a = multiply_add(more, load(right, row[p], k, zero), a)
                b = multiply_add(more, load(right, row[p + 1], k, zero), b)
                c = multiply_add(more, load(right, row[p + 2], k, zero), c)
                d = multiply_add(more, load(right, row[p + 3], k, zero), d)
            store_totals(out, 0, start + p, (a, b, c, d))
        for p in range(len(row) // 4 * 4, len(row)):
            out[0, start + p] = total(_products(left, i, right, row[p], zero))


@_inlined
def _combine_rows(weights: Array, rows: Array, coming: Array, block: Array, column: int, zero: Any) -> Any:
    """Return Σ weights[p] · block[rows[p], column:], in four sums to hide the latency of adding."""
    a = b = c = d = zero
    for quarter in range(len(rows) // 4):
        p = 4 * quarter
        read_ahead(rows, p)
        read_ahead(weights, p)
        _prefetch_four(block, coming, p, column, zero)
        a = multiply_add(weights[p], load(block, rows[p], column, zero), a)
        b = multiply_add(weights[p + 1], load(block, rows[p + 1], column, zero), b)
        c = multiply_add(weights[p + 2], load(block, rows[p + 2], column, zero), c)
        d = multiply_add(weights[p + 3], load(block, rows[p + 3], column, zero), d)
    for p in range(len(rows) // 4 * 4, len(rows)):
        a = multiply_add(weights[p], load(block, rows[p], column, zero), a)
    return multiply_add(1.0, multiply_add(1.0, a, b), multiply_add(1.0, c, d))


@_kernel
def multiply(span: Span, indptr: Array, cols: Array, values: Array, block: Array, out: Array, width: Width) -> None:
    """Set out = M @ block."""
    zero = zeros(block, width)
    for i in range(*span):
        row_cols = cols[indptr[i] : indptr[i + 1]]
        row_values = values[indptr[i] : indptr[i + 1]]
        coming = _coming(cols, indptr[i], indptr[i + 1], block)
        for c in range(0, block.shape[1], length(zero)):
            store(out, i, c, _combine_rows(row_values, row_cols, coming, block, c, zero))


@_kernel
def multiply_transposed(
    span: Span, indptr: Array, cols: Array, values: Array, block: Array, out: Array, width: Width
) -> None:
    """Add M.T @ block to `out`."""
    zero = zeros(block, width)
    for i in range(*span):
        row_cols = cols[indptr[i] : indptr[i + 1]]
        row_values = values[indptr[i] : indptr[i + 1]]
        coming = _coming(cols, indptr[i], indptr[i + 1], out)
        for c in range(0, block.shape[1], length(zero)):
            source = load(block, i, c, zero)
            for half in range(len(row_cols) // 2):  # A row's columns differ, so both loads may come first.
                read_ahead(row_cols, 2 * half)
                read_ahead(row_values, 2 * half)
                if len(coming):
                    prefetch_vector(out, coming[2 * half], c, zero)
                    prefetch_vector(out, coming[2 * half + 1], c, zero)
                j = row_cols[2 * half]
                k = row_cols[2 * half + 1]
                first = multiply_add(row_values[2 * half], source, load(out, j, c, zero))
                second = multiply_add(row_values[2 * half + 1], source, load(out, k, c, zero))
                store(out, j, c, first)
                store(out, k, c, second)
            if len(row_cols) % 2:
                store(out, row_cols[-1], c, multiply_add(row_values[-1], source, load(out, row_cols[-1], c, zero)))


@_inlined
def _lower_gram(rows: Array, coming: Array, block: Array, rank: int, out: Array, zero: Any) -> None:
    """Write the lower triangle of Σ outer(block[j], block[j]) over `rows` to `out`, which is as wide as `block`."""
    for a in range(0, rank, 4):
        for c in range(0, a + 1, length(zero)):
            first = second = third = fourth = zero
            for p in range(len(rows)):
                if len(coming):
                    prefetch_vector(block, coming[p], c, zero)
                j = rows[p]
                part = load(block, j, c, zero)
                first = multiply_add(block[j, np.uint64(a)], part, first)
                second = multiply_add(block[j, np.uint64(a + 1)], part, second)
                third = multiply_add(block[j, np.uint64(a + 2)], part, third)
                fourth = multiply_add(block[j, np.uint64(a + 3)], part, fourth)
            store(out, a, c, first)
            store(out, a + 1, c, second)
            store(out, a + 2, c, third)
            store(out, a + 3, c, fourth)


@_kernel
def row_grams(span: Span, indptr: Array, cols: Array, right: Array, out: Array, width: Width, lower: Array) -> None:
    """Set out[i] = Σ outer(right[j], right[j]) over the entries (i, j) of row i."""
    rank = out.shape[1]
    for i in range(*span):
        row_cols = cols[indptr[i] : indptr[i + 1]]
        _lower_gram(row_cols, _coming(cols, indptr[i], indptr[i + 1], right), right, rank, lower, zeros(right, width))
        for a in range(rank):
            for b in range(a + 1):
                out[i, a, b] = out[i, b, a] = lower[a, b]
