"""The level and the unit of the values: one for the whole matrix, or one for each column of a table."""

from typing import NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries

_DEVIATIONS_PER_MEDIAN = 1.4826  # of a Gaussian
_COMMON = 0.4  # a share of the entries
_MOST_SPIKES = 3  # So few other values are exceptions, and no steps of a scale.


class Standardisation(NamedTuple):
    """An entry of column j is centre[j] + unit[j] · its standardised value. A constant column has the unit 0."""

    centre: Array
    unit: Array

    def standardised(self, entries: Entries) -> Entries:
        """Standardise the entries, and leave out those of constant columns."""
        is_shared = np.ptp(self.centre) == 0 and np.ptp(self.unit) == 0
        if is_shared and self.unit[0] > 0:
            values = entries.values - self.centre[0]
            values /= self.unit[0]
            return Entries(entries.pattern, values)
        kept = entries if self.unit.all() else entries.select(self.unit[entries.pattern.cols] > 0)
        return Entries(kept.pattern, (kept.values - self.centre[kept.pattern.cols]) / self.unit[kept.pattern.cols])

    def restored(self, standardised: Factored, *, has_offsets: bool) -> Factored:
        """Return an estimate in the data's units. If it has the columns' offsets, they are its first component."""
        estimate = Factored(standardised.left.copy(), standardised.right * self.unit[:, None])
        if has_offsets:
            estimate.left[:, 0] = 1.0
            estimate.right[:, 0] += self.centre
        return estimate


Scaling = Standardisation  # A result or an imputer that release 24e49f8 pickled holds this name.


def of_matrix(entries: Entries, *, centred: bool, robust: bool) -> Standardisation:
    centre = (np.median if robust else np.mean)(entries.values) if centred else 0.0
    unit = _size(entries.values - centre if centred else entries.values, robust) or 1.0
    return Standardisation(np.full(entries.shape[1], centre), np.full(entries.shape[1], unit))


def of_columns(entries: Entries, *, robust: bool) -> Standardisation:
    cols = entries.pattern.cols
    if robust:
        by_columns = entries.transposed()
        columns = np.split(by_columns.values, by_columns.pattern.indptr[1:-1])
        centre = np.array([np.median(values) if len(values) else 0.0 for values in columns])
        return Standardisation(centre, np.array([_size(columns[j] - centre[j], robust) for j in range(len(centre))]))
    counts = np.maximum(entries.pattern.col_counts, 1)
    some_entry = np.zeros(len(counts))  # Measured from it, a constant column is exactly zero.
    some_entry[cols] = entries.values
    centre = some_entry + entries.pattern.to_sparse(entries.values - some_entry[cols]).sum(axis=0) / counts
    squares = entries.pattern.to_sparse((entries.values - centre[cols]) ** 2).sum(axis=0)
    return Standardisation(centre, np.sqrt(squares / counts))


def grain(values: Array) -> float:
    """Return the step from a value that much of the data shares, as counts share 0, to the next one, or else zero.

    Without it, that value alone would be the best fit of such data, and all the rest outliers.
    """
    for common in np.unique(np.quantile(values, [1 / 3, 2 / 3], method="nearest")):
        distances = np.abs(values - common)
        if np.mean(distances == 0) >= _COMMON and np.count_nonzero(distances) > _MOST_SPIKES:
            return float(min(distances[distances > 0].min(), abs(common) or np.inf))
    return 0.0


def _size(values: Array, robust: bool) -> float:
    if not values.any():
        return 0.0
    if robust:
        return _DEVIATIONS_PER_MEDIAN * float(np.median(np.abs(values[values != 0])))
    return float(np.linalg.norm(values)) / len(values) ** 0.5
