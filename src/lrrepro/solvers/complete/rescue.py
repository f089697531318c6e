"""A robust fit can lose a line: it meets a few of its outliers, and takes the good entries for the wrong ones."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.solvers.complete.propagation import Propagation

_STEPS = 40
_MOST_LINES = 50  # More than these are no accident.
_LONG_LINE = 3  # entries for each component
_GAIN = 0.5  # the new median miss, over the old
_LEAST_MISS = 1e-12


def rescue_lost_lines(model: Propagation) -> bool:
    """Refit by least absolute misses each line that is mostly outliers. Say whether one gained by it."""
    flagged = model.columns.entries.pattern.select(model.statistics.outliers)
    rescued = False
    for side, other, outliers in (
        (model.rows, model.columns, flagged.col_counts),
        (model.columns, model.rows, flagged.row_counts),
    ):
        free = [k for k in range(side.width) if k != side.fixed]
        lost = (2 * outliers > side.counts) & (side.counts > _LONG_LINE * side.width)
        for line in np.flatnonzero(lost)[:_MOST_LINES]:
            own = slice(*side.lines.indptr[line : line + 2])
            vectors = other.means[side.lines.crossing[own]]
            misses = side.lines.values[own] - vectors @ side.means[line]
            step = _least_absolute(vectors[:, free], misses)
            new_miss = np.median(np.abs(misses - vectors[:, free] @ step))
            if new_miss < _GAIN * np.median(np.abs(misses)):
                side.means[line, free] += step
                places = own if side.outgoing.per_entry else line
                side.outgoing.vectors[places] = side.lines.means[line]
                side.outgoing.variances[places] = new_miss**2
                rescued = True
    return rescued


def _least_absolute(vectors: Array, values: Array) -> Array:
    roots = np.ones(len(values))
    for _ in range(_STEPS):
        solution = np.linalg.lstsq(vectors * roots[:, None], values * roots)[0]
        roots = (np.abs(values - vectors @ solution) + _LEAST_MISS) ** -0.5
    return solution
