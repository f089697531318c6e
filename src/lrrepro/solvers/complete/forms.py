"""Fit the forms of low rank that the data may suit, and keep the one with the least leave-one-out miss."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete import standardisation
from lrrepro.solvers.complete.low_rank_fit import LowRankFit
from lrrepro.solvers.complete.propagation import Form, OutlierPrior, Propagation
from lrrepro.solvers.complete.rank_search import search
from lrrepro.solvers.complete.standardisation import Standardisation
from lrrepro.solvers.shared.result import negligible

MATRIX = Form()
RATINGS = Form(column_offsets=True, row_offsets=True)
TABLE = Form(column_offsets=True, noise_by_column=True)

_FEW_COLUMNS = 30
_ENOUGH_ENTRIES = 10  # for a column's level and unit to mean something
_WELL_FILLED = 0.5  # a share of the cells
_LARGE_COLUMN = 100  # times the typical unit
_TINY_COLUMN = 1e-5  # the same
_UNLIKE_NOISE = 0.25  # the variance of the columns' log misses, beyond chance
_ODD_NOISE = 4.0  # the distance of one column's log miss from their median
_FAR_AHEAD = 0.8  # a miss, over the least that offsets can have
_FIRST_OUTLIER_SHARE = 0.2


@dataclass(frozen=True)
class LowRankProblem:
    """The task of fitting a model of low rank to the entries."""

    entries: Entries
    rank: int | None
    robust: bool
    rng: np.random.Generator
    tol: float
    max_iter: int

    def under(self, transform: Callable[[Entries], Entries]) -> Self:
        entries = transform(self.entries)
        return self if entries is self.entries else replace(self, entries=entries)

    def best_fit(self) -> LowRankFit:
        """Fit each form that could win, and return the fit with the least leave-one-out miss."""
        unlike = self._has_unlike_columns()
        fits = self._matrix_and_table(is_table=unlike or self._is_thin())
        unit = self.units if fits[-1].model.form is TABLE else 1.0
        best = min(fits, key=lambda fit: max(fit.miss(unit), negligible(self.tol)))  # Exact fits are tied.
        if best.exact or unlike or best.miss() < _FAR_AHEAD * self._least_miss_of_offsets(best):
            return best
        offsets = self.fit(RATINGS, bound=0)
        if self.rank != 1:
            best = min(best, offsets, self.fit(RATINGS), key=lambda fit: fit.miss(unit))
        return replace(best, over_offsets=best.miss(unit) / (offsets.miss(unit) or 1.0))

    def fit(self, form: Form, bound: int | None = None) -> LowRankFit:
        """Fit one form, with at most `bound` components beside its offsets."""
        if form is TABLE and self.columns.unit.any():
            scaling = self.columns
            by_rows = scaling.standardised(self.entries)
            by_columns = by_rows.transposed()
        else:
            scaling = standardisation.of_matrix(self.entries, centred=form.column_offsets, robust=self.robust)
            by_rows = scaling.standardised(self.entries)
            by_columns = scaling.standardised(self._by_columns)
        outliers = OutlierPrior()
        if self.robust:
            step = standardisation.grain(self.entries.values) / np.median(scaling.unit[scaling.unit > 0])
            outliers = OutlierPrior(_FIRST_OUTLIER_SHARE, grain=step**2)
        model = Propagation(by_rows, by_columns, form, outliers)
        if bound is None:
            # As many components as lines could explain any noise.
            most = max(min(model.rows.present - form.column_offsets, model.columns.present) - 1, 1)
            bound = min(most, self.rank - form.offsets) if self.rank else most
        return LowRankFit(self.entries, scaling, model, search(model, bound, self.rng, self.tol, self.max_iter))

    @cached_property
    def columns(self) -> Standardisation:
        return standardisation.of_columns(self._by_columns, robust=self.robust)

    @cached_property
    def units(self) -> Array:
        """The unit of each column. A constant one gets the least of the others."""
        unit = self.columns.unit
        return np.where(unit > 0, unit, unit[unit > 0].min() if unit.any() else 1.0)

    def _matrix_and_table(self, *, is_table: bool) -> list[LowRankFit]:
        if not is_table:
            matrix = self.fit(MATRIX)
            return [matrix] if matrix.exact or not self._has_unlike_noise(matrix) else [matrix, self.fit(TABLE)]
        table = self.fit(TABLE)
        # A well-filled table gets no rival, since the rival's chances would depend on the columns' units.
        shortest = self._counts[self._counts > 0].min()
        well_filled = self.entries.pattern.density > _WELL_FILLED and shortest >= _ENOUGH_ENTRIES
        return [table] if well_filled and self.rank is None else [self.fit(MATRIX), table]

    @cached_property
    def _by_columns(self) -> Entries:
        return self.entries.transposed()

    @cached_property
    def _counts(self) -> Array:
        return self._by_columns.pattern.row_counts

    def _is_thin(self) -> bool:
        count = int(np.count_nonzero(self._counts))
        has_rows = self.entries.shape[0] >= min(count, _ENOUGH_ENTRIES)
        return 1 < count <= _FEW_COLUMNS and has_rows and bool(self.columns.unit.any())

    def _has_unlike_columns(self) -> bool:
        """Say whether a column is constant, or of a size beyond what the columns of a random matrix differ by."""
        if np.median(self._counts[self._counts > 0]) < _ENOUGH_ENTRIES:
            return False
        centre, unit = (part[self._counts >= _ENOUGH_ENTRIES] for part in self.columns)
        if not unit.any():
            return False
        typical = np.median(unit[unit > 0])
        return bool((np.abs(centre) + unit).max() > _LARGE_COLUMN * typical or unit.min() < _TINY_COLUMN * typical)

    def _has_unlike_noise(self, fit: LowRankFit) -> bool:
        """Say whether the columns' misses differ by more than their numbers of entries explain."""
        enough = (self._counts >= 2 * _ENOUGH_ENTRIES) & (fit.column_misses > 0)
        if 2 * enough.sum() < len(enough) or not self.columns.unit.any():
            return False
        logs = np.log(fit.column_misses[enough])
        by_chance = np.mean(4 / self._counts[enough])  # twice what Gaussian noise gives
        return bool(logs.var() > by_chance + _UNLIKE_NOISE or np.abs(logs - np.median(logs)).max() > _ODD_NOISE)

    def _least_miss_of_offsets(self, fit: LowRankFit) -> float:
        """Return what is left after taking out the means of the columns and then those of the rows."""
        entries = fit.inliers()
        rest = entries.values - self.columns.centre[entries.pattern.cols]
        counts = entries.pattern.row_counts
        sums = np.add.reduceat(rest, entries.pattern.indptr[:-1][counts > 0])
        return float(np.sqrt(max(rest @ rest - sums**2 @ (1 / counts[counts > 0]), 0.0) / len(rest)))
