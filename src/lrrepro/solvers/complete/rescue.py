"""A robust fit can lose a line: it meets a few of its outliers, and takes the good entries for the wrong ones."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.solvers.complete.propagation import Propagation

_STEPS = 40
_MOST_LINES = 50  # More than these are no accident.


def rescue_lost_lines(model: Propagation) -> bool:
    """Refit by least absolute misses each line that distrusts most of its entries. Say whether one gained by it."""
    flagged, rescued = model.columns.entries.pattern.select(model.tally.outliers), False
    for side, other, outliers in (
        (model.rows, model.columns, flagged.col_counts),
        (model.columns, model.rows, flagged.row_counts),
    ):
        free = [k for k in range(side.width) if k != side.fixed]
        for line in np.flatnonzero((2 * outliers > side.counts) & (side.counts > 3 * side.width))[:_MOST_LINES]:
            own = slice(*side.lines.indptr[line : line + 2])
            vectors = other.means[side.lines.crossing[own]]
            misses = side.lines.values[own] - vectors @ side.means[line]
            step = _least_absolute(vectors[:, free], misses)
            if (left := np.median(np.abs(misses - vectors[:, free] @ step))) < 0.5 * np.median(np.abs(misses)):
                side.means[line, free] += step
                told = own if side.told.per_entry else line
                side.told.vectors[told], side.told.doubts[told] = side.lines.means[line], left**2
                rescued = True
    return rescued


def _least_absolute(vectors: Array, values: Array) -> Array:
    roots = np.ones(len(values))
    for _ in range(_STEPS):
        solution = np.linalg.lstsq(vectors * roots[:, None], values * roots)[0]
        roots = (np.abs(values - vectors @ solution) + 1e-12) ** -0.5
    return solution
