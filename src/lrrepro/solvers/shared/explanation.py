"""How briefly an estimate and its outliers explain the entries. The defaults choose between estimates by this."""

import math

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored, degrees_of_freedom
from lrrepro.measurements.entries import Entries

SAVING = 0.9  # numbers for each entry, below which they explain the data

_CROWDED = 0.25  # a line's share of wrong entries, beyond that of the whole matrix
_WRONG_ENTRY = 1e3  # a misfit, in tolerances times the typical entry
_FINEST_TOLERANCE = 1e-12
_SURELY_WRONG = 1e-2  # a misfit, over the typical entry


def exact_misfit(entries: Entries, tol: float) -> float:
    """Return the misfit up to which a solve at this tolerance has met an entry."""
    typical_entry = math.sqrt(float(np.mean(entries.values**2)))
    return min(_WRONG_ENTRY * max(tol, _FINEST_TOLERANCE), _SURELY_WRONG) * typical_entry


class Explanation:
    """`numbers` counts the unknowns and the `wrong` entries, which the estimate misses by more than `limit`."""

    def __init__(self, entries: Entries, estimate: Factored, limit: Array | float) -> None:
        self._pattern = pattern = entries.pattern
        self.wrong = pattern.select(np.abs(entries.residual(estimate)) > limit)
        self.numbers = min(degrees_of_freedom(entries.shape, estimate.rank) + self.wrong.count, pattern.count)
        self.is_mostly_right = 2 * self.wrong.count < pattern.count

    def crowds_a_line(self) -> bool:
        """Say whether a row or a column has far more than its share of the wrong entries."""
        pattern = self._pattern
        wrong = self.wrong
        crowded = _CROWDED + wrong.count / pattern.count
        crowds_a_row = np.any(wrong.row_counts > crowded * pattern.row_counts)
        return bool(crowds_a_row or np.any(wrong.col_counts > crowded * pattern.col_counts))
