"""Compiled loops over observed entries, stored by rows. `Pattern` is their only caller.

No index is checked. Factors and their `width` must come from `linalg.padding`. A kernel serves the rows
`span[0]` to `span[1]`, so that threads can share the work. `lower` and `row` are scratch space.
"""

from typing import Any

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.row_steps import (
    columns_of,
    combine_rows,
    coming_rows,
    inlined,
    kernel,
    rows_ahead,
    sample_row,
    scatter_row,
)
from lrrepro.linalg.simd import Width, length, load, multiply_add, prefetch_vector, store, stride, zeros
from lrrepro.linalg.threads import Span

Pair = tuple[Array, Array]

_HALF_A_LINE = 4  # numbers in double precision

_summing = njit(nogil=True, _nrt=False, fastmath={"reassoc", "contract"})


@kernel
def sample(span: Span, indptr: Array, cols: Array, left: Array, right: Array, out: Array, width: Width) -> None:
    """Set out[p] = left[i] · right[j] for the p-th entry (i, j)."""
    zero = zeros(left, width)
    for i in range(*span):
        start = indptr[i]
        stop = indptr[i + 1]
        coming = coming_rows(cols, start, stop, right, zero)
        sample_row(left, i, right, columns_of(left, zero), cols[start:stop], coming, out[start:stop], zero)


@_summing
def sampled_energy(
    span: Span, indptr: Array, cols: Array, left: Array, right: Array, width: Width, row: Array
) -> float:
    """Return the sum of the squares of what `sample` would write."""
    zero = zeros(left, width)
    energy = 0.0
    for i in range(*span):
        row_cols = cols[indptr[i] : indptr[i + 1]]
        coming = coming_rows(cols, indptr[i], indptr[i + 1], right, zero)
        sample_row(left, i, right, columns_of(left, zero), row_cols, coming, row, zero)
        for p in range(len(row_cols)):
            energy += row[p] * row[p]
    return energy


@_summing
def residual_products(
    span: Span, indptr: Array, cols: Array, values: Array, left: Array, right: Array, width: Width, row: Array
) -> float:
    """The factors are the first halves of `left` and `right`, and R is their product minus M. Return ‖R‖².

    R @ right goes to the second half of `left`, and R.T @ left is added to that of `right`. So the sum for a column
    comes into the cache together with its factor.
    """
    zero = zeros(left, width)
    half = columns_of(left, zero) // 2
    none_coming = cols[:0]
    energy = 0.0
    for i in range(*span):
        row_cols = cols[indptr[i] : indptr[i + 1]]
        row_values = values[indptr[i] : indptr[i + 1]]
        coming = rows_ahead(cols, indptr[i], indptr[i + 1], right, len(row_cols))  # fetched during the slow loop
        residuals = row[: len(row_cols)]
        sample_row(left, i, right, half, row_cols, none_coming, residuals, zero)
        for p in range(len(residuals)):
            residuals[p] -= row_values[p]
            energy += residuals[p] * residuals[p]
        for c in range(0, half, length(zero)):
            source = load(left, i, c, zero)
            row_sum = zero
            for p in range(len(residuals)):
                if not stride(zero) and len(coming):
                    prefetch_vector(right, coming[p], 2 * c, zero)
                    if length(zero) > _HALF_A_LINE:
                        prefetch_vector(right, coming[p], 2 * c + length(zero), zero)
                j = row_cols[p]
                row_sum = multiply_add(residuals[p], load(right, j, c, zero), row_sum)
                store(right, j, half + c, multiply_add(residuals[p], source, load(right, j, half + c, zero)))
            store(left, i, half + c, row_sum)
    return energy


@kernel
def multiply(span: Span, indptr: Array, cols: Array, values: Array, block: Array, out: Array, width: Width) -> None:
    """Set out = M @ block."""
    zero = zeros(block, width)
    for i in range(*span):
        row_cols = cols[indptr[i] : indptr[i + 1]]
        row_values = values[indptr[i] : indptr[i + 1]]
        coming = coming_rows(cols, indptr[i], indptr[i + 1], block, zero)
        for c in range(0, columns_of(block, zero), length(zero)):
            store(out, i, c, combine_rows(row_values, row_cols, coming, block, c, zero))


@kernel
def multiply_transposed(
    span: Span, indptr: Array, cols: Array, values: Array, block: Array, out: Array, width: Width
) -> None:
    """Add M.T @ block to `out`."""
    zero = zeros(block, width)
    for i in range(*span):
        row_cols = cols[indptr[i] : indptr[i + 1]]
        row_values = values[indptr[i] : indptr[i + 1]]
        coming = coming_rows(cols, indptr[i], indptr[i + 1], out, zero)
        for c in range(0, columns_of(block, zero), length(zero)):
            scatter_row(row_values, row_cols, coming, load(block, i, c, zero), out, c)


@kernel
def multiply_two_transposed(
    span: Span, indptr: Array, cols: Array, values: Pair, blocks: Pair, out: Array, width: Width
) -> None:
    """Add M.T @ blocks[0] + N.T @ blocks[1] to `out`, where `values` holds those of M and of N."""
    zero = zeros(out, width)
    for i in range(*span):
        row_cols = cols[indptr[i] : indptr[i + 1]]
        of_m = values[0][indptr[i] : indptr[i + 1]]
        of_n = values[1][indptr[i] : indptr[i + 1]]
        for c in range(0, columns_of(out, zero), length(zero)):
            first = load(blocks[0], i, c, zero)
            second = load(blocks[1], i, c, zero)
            for p in range(len(row_cols)):
                j = row_cols[p]
                store(out, j, c, multiply_add(of_m[p], first, multiply_add(of_n[p], second, load(out, j, c, zero))))


@inlined
def _lower_gram(rows: Array, coming: Array, block: Array, rank: int, out: Array, zero: Any) -> None:
    """Write the lower triangle of Σ outer(block[j], block[j]) over `rows` to `out`, which is as wide as `block`."""
    for a in range(0, rank, 4):
        for c in range(0, a + 1, length(zero)):
            first = second = third = fourth = zero
            for p in range(len(rows)):
                if not stride(zero) and len(coming):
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


@kernel
def normal_equations(
    span: Span,
    indptr: Array,
    cols: Array,
    values: Array,
    right: Array,
    rank: int,
    outs: Pair,
    width: Width,
    lower: Array,
) -> None:
    """Write for each row the packed Σ outer(right[j], right[j]) over its entries, and M @ right."""
    grams, targets = outs
    zero = zeros(right, width)
    none_coming = cols[:0]
    for i in range(*span):
        row_cols = cols[indptr[i] : indptr[i + 1]]
        _lower_gram(row_cols, coming_rows(cols, indptr[i], indptr[i + 1], right, zero), right, rank, lower, zero)
        row_values = values[indptr[i] : indptr[i + 1]]
        for c in range(0, columns_of(right, zero), length(zero)):
            store(targets, i, c, combine_rows(row_values, row_cols, none_coming, right, c, zero))
        place = np.uint64(0)
        for a in range(rank):
            for b in range(a + 1):
                grams[i, place] = lower[a, b]
                place += np.uint64(1)
