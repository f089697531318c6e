"""Fit the forms of low rank that the data may suit, and keep the one with the least leave-one-out miss."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete import standardisation
from lrrepro.solvers.complete.low_rank_fit import LowRankFit
from lrrepro.solvers.complete.propagation import MATRIX, RATINGS, TABLE, Form, OutlierPrior, Propagation
from lrrepro.solvers.complete.rank_search import search
from lrrepro.solvers.complete.rescue import noise_of_rough_lines
from lrrepro.solvers.complete.standardisation import Standardisation
from lrrepro.solvers.complete.transform import Transform
from lrrepro.solvers.shared.result import negligible
from lrrepro.solvers.shared.steps import reporting_as

_FEW_COLUMNS = 30
_ENOUGH_ENTRIES = 10  # for a column's level and unit to mean something
_PLENTY_OF_ENTRIES = 5000  # in a column
_ENTRIES_FOR_A_LOADING = 100
_WELL_FILLED = 0.5  # a share of the cells
_LARGE_COLUMN = 100  # times the typical unit
_TINY_COLUMN = 1e-5  # the same
_UNLIKE_NOISE = 0.25  # the variance of the columns' log misses, beyond chance
_ODD_NOISE = 4.0  # the distance of one column's log miss from their median
_AHEAD = 0.95  # a ratio of two misses
_FAR_AHEAD = 0.8  # a miss, over the least that offsets can have
_FIRST_OUTLIER_SHARE = 0.2
_LEAST_LOSS = 0.02  # a share of a column's variance
_MOST_UNEXPLAINED = 0.25  # the same


@dataclass(frozen=True)
class LowRankProblem:
    """The task of fitting a model of low rank to the entries."""

    entries: Entries
    rank: int | None
    robust: bool
    rng: np.random.Generator
    tol: float
    max_iter: int

    def under(self, transform: Transform) -> Self:
        entries = transform.apply(self.entries)
        return self if entries is self.entries else replace(self, entries=entries)

    def on_enough_rows(self) -> Self:
        """Draw as many rows of a tall table as its columns need. Outliers must be looked for in all of them."""
        pattern = self.entries.pattern
        enough = max(_PLENTY_OF_ENTRIES, _ENTRIES_FOR_A_LOADING * pattern.shape[1])
        if self.robust or pattern.col_counts.max() < 2 * enough:
            return self
        rng = np.random.default_rng(self.rng.integers(2**63))  # The data may have been drawn with our own seed.
        lots = rng.random(pattern.shape[0]).repeat(pattern.row_counts)
        rows = pattern.select(lots * pattern.col_counts[pattern.cols] < enough).row_counts.nonzero()[0]
        return replace(self, entries=self.entries.of_rows(rows))

    def best_fit(self) -> LowRankFit:
        """Fit each form that could win, and return the fit with the least leave-one-out miss."""
        unlike = self._has_unlike_columns()
        if not unlike and self._loss_in_short_columns > _LEAST_LOSS and self.spares_short_columns(self._matrix):
            return min(self._matrix, self.fit(MATRIX, bound=1), key=LowRankFit.miss)
        fits = self._matrix_and_table(is_table=unlike or self._is_thin())
        unit = self.units if fits[-1].model.form is TABLE else 1.0
        best = min(fits, key=lambda fit: max(fit.miss(unit), negligible(self.tol)))  # Exact fits are tied.
        if best.exact or unlike or best.miss() < _FAR_AHEAD * self._least_miss_of_offsets(best):
            return best
        offsets = self.fit(RATINGS, bound=0)
        if self.rank != 1:
            best = min(best, offsets, self.fit(RATINGS), key=lambda fit: fit.miss(unit))
        return replace(best, over_offsets=best.miss(unit) / (offsets.miss(unit) or 1.0))

    def spares_short_columns(self, fit: LowRankFit) -> bool:
        """Say whether it is a plain matrix, and misses less than a level and a unit for each column would lose."""
        varying = self.columns.unit > 0
        if fit.model.form is not MATRIX or not varying.any() or self._loss_in_short_columns < _LEAST_LOSS:
            return False
        unexplained = np.median(fit.column_misses[varying] / self.columns.unit[varying] ** 2)
        return bool(unexplained < min(self._loss_in_short_columns, _MOST_UNEXPLAINED))

    def fit(self, form: Form, bound: int | None = None, least_noise: float = 0.0) -> LowRankFit:
        """Fit one form, with at most `bound` components beside its offsets.

        A robust fit calls no miss an outlier that a standardised noise of `least_noise` explains.
        """
        if form is TABLE and self.columns.unit.any():
            scaling = self.columns
        else:
            scaling = standardisation.of_matrix(self.entries, centred=form.column_offsets, robust=self.robust)
        outliers = OutlierPrior()
        if self.robust:
            step = standardisation.grain(self.entries.values) / np.median(scaling.unit[scaling.unit > 0])
            outliers = OutlierPrior(_FIRST_OUTLIER_SHARE, grain=max(step, least_noise) ** 2)
        model = Propagation(scaling.standardised(self.entries), form, outliers)
        if bound is None:
            # As many components as lines could explain any noise.
            most = max(min(model.rows.present - form.column_offsets, model.columns.present) - 1, 1)
            bound = min(most, self.rank - form.offsets) if self.rank else most
        with reporting_as(partial(scaling.restored, has_offsets=form.column_offsets)):
            fit = LowRankFit(self.entries, scaling, model, search(model, bound, self.rng, self.tol, self.max_iter))
        if self.robust and not least_noise and not fit.exact and (noise := noise_of_rough_lines(model)):
            return self.fit(form, bound, noise)
        return fit

    @cached_property
    def columns(self) -> Standardisation:
        return standardisation.of_columns(self.entries, robust=self.robust)

    @cached_property
    def units(self) -> Array:
        """The unit of each column. A constant one gets the least of the others."""
        unit = self.columns.unit
        return np.where(unit > 0, unit, unit[unit > 0].min() if unit.any() else 1.0)

    def _matrix_and_table(self, *, is_table: bool) -> list[LowRankFit]:
        if not (is_table or self._has_unlike_noise()):
            return [self._matrix]
        table = self.fit(TABLE)
        # A well-filled table gets no rival, since the rival's chances would depend on the columns' units.
        is_well_filled = self.entries.pattern.density > _WELL_FILLED and self._counts.min() >= _ENOUGH_ENTRIES
        # But its offsets take one component of a given rank, which the matrix may put to better use.
        is_at_the_rank = self.rank == table.model.rank + 1 < len(self._counts)
        is_held_back = is_at_the_rank and self._matrix.miss(self.units) < _AHEAD * table.miss(self.units)
        return [table] if is_table and is_well_filled and not is_held_back else [self._matrix, table]

    @cached_property
    def _matrix(self) -> LowRankFit:
        return self.fit(MATRIX)

    @cached_property
    def _loss_in_short_columns(self) -> float:
        """The share of the gaps' variance that a table loses. It is all of it in a column with one entry."""
        gaps = np.count_nonzero(self.entries.pattern.row_counts) - self._counts
        return float(gaps @ self._counts**-2.0 / max(gaps.sum(), 1))

    @cached_property
    def _counts(self) -> Array:
        """The numbers of entries in the columns that have any."""
        return self.entries.pattern.col_counts[self.entries.pattern.col_counts > 0]

    def _is_thin(self) -> bool:
        has_rows = self.entries.shape[0] >= min(len(self._counts), _ENOUGH_ENTRIES)
        return 1 < len(self._counts) <= _FEW_COLUMNS and has_rows and bool(self.columns.unit.any())

    def _has_unlike_columns(self) -> bool:
        """Say whether a column is constant, or of a size beyond what the columns of a random matrix differ by."""
        centre, unit = (part[self.entries.pattern.col_counts >= _ENOUGH_ENTRIES] for part in self.columns)
        if np.median(self._counts) < _ENOUGH_ENTRIES or not unit.any():
            return False
        typical = np.median(unit[unit > 0])
        return bool((np.abs(centre) + unit).max() > _LARGE_COLUMN * typical or unit.min() < _TINY_COLUMN * typical)

    def _has_unlike_noise(self) -> bool:
        """Say whether the misses of the plain matrix differ by column, more than the numbers of entries explain."""
        counts = self.entries.pattern.col_counts
        enough = (counts >= 2 * _ENOUGH_ENTRIES) & (self._matrix.column_misses > 0)
        if self._matrix.exact or 2 * enough.sum() < len(enough) or not self.columns.unit.any():
            return False
        logs = np.log(self._matrix.column_misses[enough])
        by_chance = np.mean(4 / counts[enough])  # twice what Gaussian noise gives
        return bool(logs.var() > by_chance + _UNLIKE_NOISE or np.abs(logs - np.median(logs)).max() > _ODD_NOISE)

    def _least_miss_of_offsets(self, fit: LowRankFit) -> float:
        """Return what is left after taking out the means of the columns and then those of the rows."""
        entries = self.entries if (outliers := fit.outliers()) is None else self.entries.select(~outliers)
        rest = entries.values - self.columns.centre[entries.pattern.cols]
        explained = entries.pattern.to_sparse(rest).sum(axis=1) ** 2 / np.maximum(entries.pattern.row_counts, 1)
        return float(np.sqrt(max(rest @ rest - explained.sum(), 0.0) / len(rest)))
