"""The array type of the annotations, and arrays that begin on a cache line."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

CACHE_LINE = 64


def aligned_empty(rows: int, columns: int, dtype: Any) -> Array:
    """A vector that straddles two cache lines takes twice as long to load."""
    size = rows * columns * np.dtype(dtype).itemsize
    memory = np.empty(size + CACHE_LINE, np.uint8)
    return np.ndarray((rows, columns), dtype, memory, -memory.ctypes.data % CACHE_LINE)
