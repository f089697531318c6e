"""The rank guess of the authors' released code, which Wagner and Zuk ran. It forms the dense matrix."""

from itertools import count
from typing import Any

import numpy as np
import scipy.linalg

from lrrepro.linalg.arrays import Array
from lrrepro.measurements import limits
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.optspace.spectral import rank_costs

_VALUES = 100  # singular values that are looked at
_BULK_GAPS = 11  # the last ones, whose mean is the unit of a gap
_WEIGHT_STEP = 0.05
_ROUNDING = 1e-14  # of the largest singular value


def optspace_rank(data: Any) -> int:
    """Return the rank that the released code of OptSpace would guess, to pass to `optspace`.

    >>> import numpy as np, lrrepro as lr
    >>> rng = np.random.default_rng(0)
    >>> x = rng.standard_normal((200, 2)) @ rng.standard_normal((2, 200))
    >>> lr.optspace_rank(np.where(rng.random(x.shape) < 0.5, x, np.nan))
    2
    """
    entries = read_entries(data)
    rows, cols = entries.shape
    limits.require_memory(16 * rows * cols, f"the singular values of a dense {rows} × {cols} matrix")
    return released_rank(entries) if min(rows, cols) > 1 and entries.values.any() else 1


def released_rank(entries: Entries) -> int:
    """Return the larger of a gap rule's guess and the formula's, both from the untrimmed matrix."""
    s = scipy.linalg.svdvals(entries.to_dense())[:_VALUES]
    s = np.maximum(s, _ROUNDING * s[0])
    return max(_rank_by_gaps(s), int(rank_costs(s, entries).argmin()) + 1)


def _rank_by_gaps(s: Array) -> int:
    """Minimise the rank plus a weight times the widest later gap. The weight rises until that rank is above 0."""
    gaps = s[:-1] - s[1:]
    gaps /= max(gaps[-_BULK_GAPS:].mean(), _ROUNDING * s[0])
    widest_after = np.maximum.accumulate(gaps[::-1])[::-1]
    if widest_after[-1] >= widest_after[0]:  # No weight would move the minimum from rank 0.
        return 1
    ranks = np.arange(len(gaps))
    minima = (int(np.argmin(ranks + _WEIGHT_STEP * step * widest_after)) for step in count(1))
    return next(rank for rank in minima if rank > 0)
