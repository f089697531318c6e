"""One form of the model, fitted to the data."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lrrepro.linalg import beliefs
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd
from lrrepro.linalg.factored import Factored, GradedColumns
from lrrepro.linalg.truncated import SvdTracker
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.components import ROUGH_SVD
from lrrepro.solvers.complete.propagation import TINY, Propagation
from lrrepro.solvers.complete.rank_search import Stop
from lrrepro.solvers.complete.standardisation import Standardisation
from lrrepro.solvers.shared.result import SolverRun, StopReason, negligible, without_negligible_components

_UNSUPPORTED_SHARE = 0.01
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

    def inliers(self) -> Entries:
        outliers = self.outliers()
        return self.entries if outliers is None else self.entries.select(~outliers)

    def run(self, rank: int | None, tol: float, rng: np.random.Generator) -> SolverRun:
        """Return the estimate in the data's units, at the `rank` asked for unless less fits exactly."""
        model = self.model
        centre, unit = self.scaling
        left = model.rows.means.copy()
        right = model.columns.means * unit[:, None]
        if model.form.column_offsets:
            left[:, 0] = 1.0
            right[:, 0] += centre
        run = SolverRun(Factored(left, right), *self.stop)
        if model.form.noise_by_column:
            run = run._replace(estimate=self._without_idle_offsets(run.estimate, tol))
        elif self.exact:
            run = without_negligible_components(run, tol)
        estimate = run.estimate
        if rank or min(self.entries.shape) == 1:
            estimate = self._at_rank(estimate, rank or 1, rng)
        return run._replace(estimate=GradedColumns(*estimate) if model.form.noise_by_column else estimate)

    def _without_idle_offsets(self, estimate: Factored, tol: float) -> Factored:
        """Return the offsets need no component of their own if the other components span them, to within the noise."""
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
        if not self.exact and (len(sizes) < 2 or sizes[-2] ** 2 < _WELL_ABOVE_CHANCE * chance):
            keep[:] = True
        return (
            estimate
            if keep.sum() == estimate.rank
            else Factored(basis @ rotation[:, keep], loadings @ rotation[:, keep])
        )

    def _at_rank(self, estimate: Factored, rank: int, rng: np.random.Generator) -> Factored:
        """Components that the data does not support come from the residual, shrunk so that they do no harm.

        The highest rank restricts nothing, so there the estimate meets the entries.
        """
        if self.exact:
            return estimate
        inliers = self.inliers()
        if rank == min(self.entries.shape):
            dense = estimate.to_dense()
            dense[inliers.pattern.rows, inliers.pattern.cols] = inliers.values
            return as_factors(dense)
        if estimate.rank >= rank:
            return estimate
        residual = Entries(inliers.pattern, inliers.residual(estimate))
        standard = Standardisation(0 * self.scaling.centre, self.scaling.unit).standardised(residual)
        u, s, v = SvdTracker(rng).leading(standard, rank - estimate.rank, tol=ROUGH_SVD, max_steps=1)
        return estimate.plus(Factored(u * s, v * self.scaling.unit[:, None]), _UNSUPPORTED_SHARE)


def as_factors(dense: Array) -> Factored:
    rows, columns = dense.shape
    return Factored(dense, np.eye(columns)) if columns <= rows else Factored(np.eye(rows), dense.T)
