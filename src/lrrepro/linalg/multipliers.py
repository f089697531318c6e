"""The entrywise half of an iteration of ALM, in one pass together with the sparse products of the next SVD."""

import math
from functools import reduce

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.operators import RoundTrip
from lrrepro.linalg.padding import aligned, padded, sparse_width
from lrrepro.linalg.pattern import Pattern
from lrrepro.linalg.row_steps import columns_of, combine_rows, coming_rows, inlined, sample_row, scatter_row
from lrrepro.linalg.simd import Width, length, load, multiply_add, store, width_of, zeros
from lrrepro.linalg.threads import Span, over_rows

# At a low rank, half of each row of a narrow block is enough to sample A.
_LOW_RANK = 4
_NARROW_BLOCK = 8
_PRODUCTS = 3  # what the pass costs, in sparse products
_FAST_MATH = {"reassoc", "contract", "nnan", "nsz"}


def multiplier_step(
    pattern: Pattern,
    m: Array,
    y: Array,
    sparse: Array,
    left: Array,
    basis: Array,
    *,
    lam: float,
    mu: float,
    next_mu: float,
) -> tuple[float, RoundTrip]:
    """Shrink E and update Y in place. Together these clip Y + μ (M − A) to ±λ, so E need not be stored.

    A is `left` times the first columns of the orthonormal `basis`, transposed. The next SVD is of A + S, and
    S = M − A − E + Y/μ is written to `sparse`. It returns ‖M − A − E‖, and the products of that matrix.
    """
    block = padded(basis, m.dtype)
    width = sparse_width(block, lines=1)
    is_low_rank = left.shape[1] <= _LOW_RANK and block.shape[1] == _NARROW_BLOCK
    left_width = width_of(_LOW_RANK, _NARROW_BLOCK) if is_low_rank else width
    image = padded(left, m.dtype, block.shape[1])
    constants = tuple(m.dtype.type(number) for number in (lam, mu, 1 / mu, 1 / next_mu))

    def part(span: Span) -> tuple[float, Array]:
        back = aligned(np.zeros, len(block), block.shape[1], m.dtype)
        state = m, y, sparse
        squares = _sweep(span, pattern.indptr, pattern.cols, state, constants, block, image, back, left_width, width)
        return squares, back

    squares, backs = zip(*over_rows(pattern.indptr, part, _PRODUCTS), strict=True)
    return math.sqrt(sum(squares)), RoundTrip(image, reduce(np.add, backs))


@inlined
def _clip(m: Array, y: Array, a: Array, constants: tuple[float, ...]) -> float:
    """Overwrite `a` with S, and return the squared misfit."""
    lam, mu, over_mu, over_next_mu = constants
    squares = m.dtype.type(0)
    for p in range(len(m)):
        clipped = min(max(y[p] + mu * (m[p] - a[p]), -lam), lam)
        residual = (clipped - y[p]) * over_mu
        y[p] = clipped
        a[p] = residual + clipped * over_next_mu
        squares += residual * residual
    return squares


@njit(nogil=True, _nrt=False, fastmath=_FAST_MATH)
def _sweep(
    span: Span,
    indptr: Array,
    cols: Array,
    state: tuple[Array, Array, Array],
    constants: tuple[float, ...],
    block: Array,
    image: Array,
    back: Array,
    left_width: Width,
    width: Width,
) -> float:
    """`image` comes in as A's left factor. Add S @ block to it, and then S.T @ image to `back`.

    A row does all this while its entries are in the cache.
    """
    m, y, sparse = state
    zero = zeros(block, width)
    narrow = zeros(block, left_width)
    rank = length(narrow) if length(narrow) < length(zero) else columns_of(block, zero)
    none_coming = cols[:0]
    squares = 0.0
    for i in range(*span):
        start = indptr[i]
        stop = indptr[i + 1]
        row = cols[start:stop]
        values = sparse[start:stop]
        coming = coming_rows(cols, start, stop, block, zero)
        sample_row(image, i, block, rank, row, coming, values, narrow)
        squares += _clip(m[start:stop], y[start:stop], values, constants)
        for c in range(0, columns_of(block, zero), length(zero)):
            part = multiply_add(1.0, load(image, i, c, zero), combine_rows(values, row, none_coming, block, c, zero))
            store(image, i, c, part)
            scatter_row(values, row, coming, part, back, c)
    return squares
