"""Factors as the kernels want them: each row fills whole vectors, and no vector straddles two cache lines."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.simd import CACHE_LINE, Width, width_of

CACHED_BYTES = 1_000_000
_MOST_FIXED_COLUMNS = 32  # Each fixed number costs a compilation.


def round_up(count: int, multiple: int) -> int:
    return -(-count // multiple) * multiple


def padded_columns(columns: int, dtype: np.dtype) -> int:
    """Return the least number of columns at which a row fills half a cache line, or whole ones."""
    line = CACHE_LINE // dtype.itemsize
    return line // 2 if columns <= line // 2 else round_up(columns, line)


def padded(factor: Array, dtype: np.dtype, columns: int | None = None) -> Array:
    columns = columns or padded_columns(factor.shape[1], dtype)
    out = aligned(np.zeros if factor.shape[1] < columns else np.empty, len(factor), columns, dtype)
    _copy(np.ascontiguousarray(factor, float), out)
    return out


def sparse_width(block: Array, lines: int = 2, parts: int = 1) -> Width:
    """Return the widest vector that divides each of a row's equal `parts` and fits so many cache lines.

    For a small block it also promises the stride. The kernel then counts no columns and prefetches nothing.
    """
    columns = block.shape[1]
    is_small = columns <= _MOST_FIXED_COLUMNS and block.nbytes <= CACHED_BYTES
    return width_of(math.gcd(columns // parts, lines * CACHE_LINE // block.itemsize), columns if is_small else 0)


def aligned(allocate: Callable[..., Array], rows: int, columns: int, dtype: Any) -> Array:
    """Allocate by np.zeros or np.empty, from the start of a cache line. A vector across two loads half as fast."""
    memory = allocate(rows * columns + CACHE_LINE, dtype)
    start = -memory.ctypes.data % CACHE_LINE // memory.itemsize
    return memory[start : start + rows * columns].reshape(rows, columns)


@njit(nogil=True, _nrt=False)
def _copy(factor: Array, out: Array) -> None:
    """Copy by a loop, since NumPy is slow at rows of a few numbers."""
    for i in range(factor.shape[0]):
        for c in range(factor.shape[1]):
            out[i, c] = factor[i, c]
