"""One form of the model, fitted to the data."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lrrepro.linalg import beliefs
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.propagation import TINY, Propagation
from lrrepro.solvers.complete.rank_search import Stop
from lrrepro.solvers.complete.standardisation import Standardisation
from lrrepro.solvers.shared.result import SolverRun, StopReason, negligible, without_negligible_components

_ROUNDING = 1e-13
_UNIT_OF_A_CONSTANT = 1e-3  # of its size
_CHANCE_DEVIATIONS = 4
_WELL_ABOVE_CHANCE = 10  # times


@dataclass(frozen=True)
class LowRankFit:
    """`model` holds the standardised `entries`. `over_offsets` is its miss over that of offsets alone, if known."""

    entries: Entries
    scaling: Standardisation
    model: Propagation
    stop: Stop
    over_offsets: float | None = None

    @property
    def exact(self) -> bool:
        return self.stop.reason is StopReason.RESIDUAL

    @cached_property
    def column_misses(self) -> Array:
        """Each column's mean square leave-one-out miss, in the data's units."""
        sums = self.model.statistics.sums.T
        if self.exact:  # A line with just enough entries cannot spare one, yet it is fitted rightly.
            return (self.model.error * self.scaling.unit) ** 2
        return self.scaling.unit**2 * sums[beliefs.SQUARES] / (sums[beliefs.INLIERS] + TINY)

    def miss(self, unit: Array | float = 1.0) -> float:
        """Return the root mean square leave-one-out miss."""
        return float(np.sqrt(self.model.columns.counts @ (self.column_misses / unit**2) / len(self.entries.values)))

    @property
    def over_means(self) -> float:
        """The leave-one-out miss, over the spread of the values."""
        model = self.model
        spread = 1.0 if model.form.noise_by_column else float(np.std(self.entries.values)) / self.scaling.unit[0]
        if model.outliers.share:
            spread = min(spread, 1.0)
        return self.miss(np.where(self.scaling.unit > 0, self.scaling.unit, 1.0)) / (spread or 1.0)

    def outliers(self) -> Array | None:
        """Return a mask of the outliers among the entries, if the fit is robust."""
        if not self.model.outliers.share:
            return None
        mask = np.zeros(len(self.entries.values), bool)
        by_rows = self.model.columns.entries.pattern.to_sparse(self.model.statistics.outliers).tocsc().data
        mask[self.scaling.unit[self.entries.pattern.cols] > 0] = by_rows
        return mask

    def factors(self, row_means: Array, tol: float) -> Factored:
        """Return the estimate for these rows in the data's units, without the components that it does not need."""
        standardised = Factored(row_means, self.model.columns.means)
        estimate = self.scaling.restored(standardised, has_offsets=self.model.form.column_offsets)
        if self.model.form.noise_by_column:
            return self._without_idle_offsets(estimate, tol)
        return without_negligible_components(SolverRun(estimate, *self.stop), tol).estimate if self.exact else estimate

    def _without_idle_offsets(self, estimate: Factored, tol: float) -> Factored:
        """The offsets need no component of their own if the other components span them, to within the noise."""
        model = self.model
        unit = self.scaling.unit
        noise = np.full(len(unit), max(negligible(tol), _ROUNDING) ** 2) if self.exact else model.noise
        counts = self.entries.pattern.col_counts
        # A constant column has no noise, and must stay as it is.
        unit = np.where(unit > 0, unit, _UNIT_OF_A_CONSTANT * np.abs(self.scaling.centre) + TINY)
        basis, triangle = np.linalg.qr(estimate.left)
        loadings = estimate.right @ triangle.T
        weighted = loadings / unit[:, None] * np.sqrt(counts / noise / len(basis))[:, None]
        _, sizes, rotation = svd(weighted)
        spare = max(model.columns.present - model.rank, 1)
        chance = spare + _CHANCE_DEVIATIONS * np.sqrt(2 * spare)  # of a chi-square
        keep = sizes**2 > chance
        is_clear = self.exact or (len(sizes) > 1 and sizes[-2] ** 2 >= _WELL_ABOVE_CHANCE * chance)
        if keep.sum() == estimate.rank or not is_clear:
            return estimate
        return Factored(basis @ rotation[:, keep], loadings @ rotation[:, keep])
