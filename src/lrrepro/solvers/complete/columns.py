"""Columns that differ in level or in unit, as those of a table of features do."""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries

# The columns of a Gaussian low-rank matrix seldom differ by as much as these.
_UNLIKE_SPREADS, _UNLIKE_SIZES = 30.0, 100.0
_FEWEST_ENTRIES = 10  # in an average column, for its mean and spread to be worth estimating


class Columns(NamedTuple):
    """An entry of column j is centre[j] + unit[j] · its standardised value."""

    centre: Array
    unit: Array

    def standardised(self, entries: Entries) -> Entries:
        cols = entries.pattern.cols
        return Entries(entries.pattern, (entries.values - self.centre[cols]) / self.unit[cols])

    def recentred(self, entries: Entries, estimate: Factored) -> "Columns":
        """With the means of the columns as the standardised `estimate` completes them.

        The means of the observed entries lie off the rows' subspace, which would cost a component.
        """
        standard = self.standardised(entries)
        misfits = Entries(entries.pattern, standard.residual(estimate))
        shift = estimate.right @ estimate.left.mean(axis=0) + _means(misfits)
        return Columns(self.centre + self.unit * shift, self.unit)

    def restored(self, estimate: Factored) -> Factored:
        """The centres take one more component."""
        levels = Factored(np.ones((len(estimate.left), 1)), self.centre[:, None])
        return levels.plus(Factored(estimate.left, estimate.right * self.unit[:, None]))


def unlike_columns(entries: Entries, held: Array) -> Columns | None:
    """The means and deviations, if the means outweigh the deviations or those differ widely. No mean sees `held`."""
    cols, counts = entries.pattern.cols, entries.pattern.col_counts
    if len(cols) < _FEWEST_ENTRIES * np.count_nonzero(counts):
        return None
    means = _means(entries)
    spreads = np.sqrt(_means(Entries(entries.pattern, (entries.values - means[cols]) ** 2)))
    varies = spreads > 1e-12 * np.abs(means)
    if not varies.any():
        return None
    if counts @ means**2 <= counts @ spreads**2 and spreads.max() <= _UNLIKE_SPREADS * spreads[varies].min():
        return None
    return Columns(_means(entries.select(~held)), np.where(varies, spreads, np.median(spreads[varies])))


def unlike_sizes(entries: Entries) -> Array:
    """Each column's median magnitude apart from zeros, which outliers do not move; or ones, if these are alike."""
    sizes, nonzero = np.ones(entries.shape[1]), entries.select(entries.values != 0)
    present = np.flatnonzero(nonzero.pattern.col_counts)
    medians = np.asarray(ndimage.median(np.abs(nonzero.values), nonzero.pattern.cols, present))
    if medians.max() > _UNLIKE_SIZES * medians.min():
        sizes[present] = medians
    return sizes


def _means(entries: Entries) -> Array:
    return entries.transposed_times(np.ones((entries.shape[0], 1)))[:, 0] / np.maximum(entries.pattern.col_counts, 1)
