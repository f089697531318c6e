"""Compiled bookkeeping on compressed rows. NumPy would need temporaries larger than the entries themselves."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit


@njit(nogil=True)
def kept_indptr(indptr: Array, keep: Array) -> Array:
    kept = np.zeros_like(indptr)
    for i in range(len(indptr) - 1):
        kept[i + 1] = kept[i] + np.sum(keep[indptr[i] : indptr[i + 1]])
    return kept


@njit(nogil=True)
def compress(keep: Array, values: Array) -> Array:
    """Return values[keep], without a branch that a random mask would defeat."""
    out = np.empty(np.sum(keep) + 1, values.dtype)
    count = 0
    for p in range(len(values)):
        out[count] = values[p]
        count += keep[p]
    return out[:count]


@njit(nogil=True, _nrt=False)
def count_blocks(indptr: Array, cols: Array, parent: Array) -> int:
    """Return the number of groups of columns that the rows link, by union-find. Each starts as its own `parent`."""
    blocks = len(parent)
    for i in range(len(indptr) - 1):
        root = np.int64(-1)
        for column in cols[indptr[i] : indptr[i + 1]]:
            j = np.int64(column)
            while parent[j] != j:
                parent[j] = parent[parent[j]]
                j = parent[j]
            if root < 0:
                root = j
            elif j != root:
                parent[j] = root
                blocks = blocks - 1
        if blocks == 1:
            break
    return blocks
