"""A robust fit can lose a line: it meets a few of its outliers, and takes the good entries for the wrong ones."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.solvers.complete.propagation import Propagation

_STEPS = 40
_MOST_LINES = 50  # More than these are no accident.
_LONG_LINE = 3  # entries for each component
_GAIN = 0.5  # the new median miss, over the old
_LEAST_MISS = 1e-12
_NOISE_OVER_MEDIAN = 1.48  # of Gaussian misses
_ROUGH_SHARE = 0.1  # of the lines
_FAR = 2.0  # times the noise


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


def noise_of_rough_lines(model: Propagation) -> float:
    """Return the outliers' typical size if many lines mostly miss by far, and otherwise 0.

    In a photograph, a fit can settle on the smooth rows and call the detail of all others outliers.
    """
    entries = model.columns.entries
    misses = np.abs(entries.residual(Factored(model.columns.means, model.rows.means)))
    is_far = misses > _FAR * np.sqrt(np.maximum(model.noise, model.outliers.grain))[entries.pattern.rows]
    far = entries.pattern.select(is_far)
    is_table = model.form.noise_by_column
    has_rough_lines = []
    for side, counts in (model.rows, far.col_counts), (model.columns, far.row_counts):
        by_chance = is_far.mean() * side.counts + np.sqrt(side.counts)  # at least two standard errors more
        is_rough = (counts > by_chance) & (is_table | (2 * counts > side.counts))
        has_rough_lines.append(is_rough.sum() > _ROUGH_SHARE * side.present)
    # A table's noise follows its rough columns, so no line is mostly missed. There it shows on both sides.
    is_uneven = all(has_rough_lines) if is_table else any(has_rough_lines)
    return min(_NOISE_OVER_MEDIAN * float(np.median(misses[is_far])), 1.0) if is_uneven else 0.0


def _least_absolute(vectors: Array, values: Array) -> Array:
    roots = np.ones(len(values))
    for _ in range(_STEPS):
        solution = np.linalg.lstsq(vectors * roots[:, None], values * roots)[0]
        roots = (np.abs(values - vectors @ solution) + _LEAST_MISS) ** -0.5
    return solution
