"""The rank guess of the authors' released code, which Wagner and Zuk ran. It forms the dense matrix."""

import math
from itertools import count
from typing import Any

import numpy as np
import scipy.linalg

from lrrepro.measurements import limits
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import read_entries

_VALUES, _BULK_GAPS, _WEIGHT_STEP = 100, 11, 0.05


def optspace_rank(data: Any) -> int:
    """The rank that the released code of OptSpace would guess, to pass to `optspace`."""
    entries = read_entries(data)
    rows, cols = entries.shape
    limits.require_memory(16 * rows * cols, f"the singular values of a dense {rows} × {cols} matrix")
    return released_rank(entries) if min(rows, cols) > 1 and entries.values.any() else 1


def released_rank(entries: Entries) -> int:
    """The larger of a gap rule's guess and the formula's, both from the untrimmed matrix."""
    s = scipy.linalg.svdvals(entries.to_dense())[:_VALUES]
    s = np.maximum(s, 1e-14 * s[0])
    gaps = s[:-1] - s[1:]
    gaps /= max(gaps[-_BULK_GAPS:].mean(), 1e-14 * s[0])
    widest_after, ranks = np.maximum.accumulate(gaps[::-1])[::-1], np.arange(len(gaps))
    by_gap = 1
    if widest_after[-1] < widest_after[0]:  # Otherwise no weight moves the minimum from rank 0.
        by_gap = next(filter(None, (int(np.argmin(ranks + _WEIGHT_STEP * i * widest_after)) for i in count(1))))
    epsilon = entries.pattern.count / math.sqrt(math.prod(entries.shape))
    by_formula = int(np.argmin((s[1:] + s[0] * np.sqrt((ranks + 1) / epsilon)) / s[:-1])) + 1
    return max(by_gap, by_formula)
