"""Factors as the kernels want them: each row fills whole vectors, and no vector straddles two cache lines."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numba
import numpy as np
from numba import types

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.simd import CACHE_LINE, Width, width_of


def round_up(count: int, multiple: int) -> int:
    return -(-count // multiple) * multiple


def padded_columns(columns: int, dtype: np.dtype) -> int:
    """Return the least number of columns at which a row fills half a cache line, or whole ones."""
    line = CACHE_LINE // dtype.itemsize
    return line // 2 if columns <= line // 2 else round_up(columns, line)


def padded(factor: Array, dtype: np.dtype) -> Array:
    columns = padded_columns(factor.shape[1], dtype)
    memory = np.zeros(len(factor) * columns + CACHE_LINE, dtype)
    return _copier(dtype)(factor.astype(float, copy=False), memory, columns)


def vector_width(block: Array, lines: int = 2) -> Width:
    """Return the widest vector that divides a row and fits so many cache lines."""
    return width_of(math.gcd(block.shape[1], lines * CACHE_LINE // block.itemsize))


def aligned(allocate: Callable[..., Array], rows: int, columns: int, dtype: Any) -> Array:
    """Allocate by np.zeros or np.empty, from the start of a cache line. A vector across two loads half as fast."""
    return _aligned(allocate(rows * columns + CACHE_LINE, dtype), rows, columns)


@njit()
def _aligned(memory: Array, rows: int, columns: int) -> Array:
    start = -np.int64(memory.ctypes.data) % CACHE_LINE // memory.itemsize
    return memory[start : start + rows * columns].reshape(rows, columns)


@cache
def _copier(dtype: np.dtype) -> Any:
    """Compile `_copy` once for every layout of the factor."""
    source = types.Array(types.float64, 2, "A", readonly=True)
    number = numba.from_dtype(dtype)
    return njit(number[:, ::1](source, number[::1], types.intp), nogil=True)(_copy)


def _copy(factor: Array, memory: Array, columns: int) -> Array:
    """Copy by a loop, since NumPy is slow at rows of a few numbers."""
    out = _aligned(memory, len(factor), columns)
    for i in range(factor.shape[0]):
        for c in range(factor.shape[1]):
            out[i, c] = factor[i, c]
    return out
