"""Fit the forms of the model that the data may suit, and keep the one with the least leave-one-out miss."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete import columns
from lrrepro.solvers.complete.columns import Scaling
from lrrepro.solvers.complete.fit import Fit
from lrrepro.solvers.complete.propagation import Form, Outliers, Propagation
from lrrepro.solvers.complete.search import search

MATRIX = Form()
RATINGS = Form(column_offsets=True, row_offsets=True)
TABLE = Form(column_offsets=True, noise_by_column=True)

_FEW_COLUMNS = 30
_ENOUGH_ENTRIES = 10  # for a column's level and unit to mean something
_FIRST_OUTLIER_SHARE = 0.2


@dataclass(frozen=True)
class LowRank:
    """The task of fitting a model of low rank to the entries."""

    entries: Entries
    rank: int | None
    robust: bool
    rng: np.random.Generator
    tol: float
    max_iter: int

    def best(self) -> tuple[Fit, float | None]:
        """The best fit, and its miss over that of offsets alone, unless it is far ahead of them."""
        thin, unlike = self._is_thin(), self._has_unlike_columns()
        table = self.fit(TABLE) if thin or unlike else None
        # A well-filled table gets no rival, since the rival's chances would depend on the columns' units.
        well_filled = self.entries.pattern.density > 0.5 and self._counts[self._counts > 0].min() >= _ENOUGH_ENTRIES
        fits = [] if table is not None and well_filled and self.rank is None else [self.fit(MATRIX)]
        if table is None and not fits[0].exact and self._has_unlike_noise(fits[0]):
            table = self.fit(TABLE)
        unit = 1.0 if table is None else self.units
        fits += [] if table is None else [table]
        best = min(fits, key=lambda fit: max(fit.miss(unit), 10 * self.tol))
        if best.exact or unlike or best.miss() < 0.8 * self._least_miss_of_offsets(best):
            return best, None
        offsets = self.fit(RATINGS, bound=0)
        if self.rank != 1:
            best = min(best, offsets, self.fit(RATINGS), key=lambda fit: fit.expected_miss(unit))
        return best, best.expected_miss(unit) / (offsets.expected_miss(unit) or 1.0)

    def fit(self, form: Form, bound: int | None = None) -> Fit:
        if form is TABLE and self.columns.unit.any():
            scaling = self.columns
            by_rows = scaling.standardised(self.entries)
            by_columns = by_rows.transposed()
        else:
            scaling = columns.of_matrix(self.entries, centred=form.column_offsets, robust=self.robust)
            by_rows, by_columns = scaling.standardised(self.entries), scaling.standardised(self._by_columns)
        outliers = Outliers()
        if self.robust:
            step = columns.grain(self.entries.values) / np.median(scaling.unit[scaling.unit > 0])
            outliers = Outliers(_FIRST_OUTLIER_SHARE, grain=step**2)
        model = Propagation(by_rows, by_columns, form, outliers)
        if bound is None:
            # As many components as lines could explain any noise.
            most = max(min(model.rows.present - form.column_offsets, model.columns.present) - 1, 1)
            bound = min(most, self.rank - form.offsets) if self.rank else most
        return Fit(self.entries, scaling, model, search(model, bound, self.rng, self.tol, self.max_iter))

    @cached_property
    def _by_columns(self) -> Entries:
        return self.entries.transposed()

    @cached_property
    def _counts(self) -> Array:
        return self._by_columns.pattern.row_counts

    @cached_property
    def columns(self) -> Scaling:
        return columns.of_columns(self._by_columns, robust=self.robust)

    @cached_property
    def units(self) -> Array:
        unit = self.columns.unit
        return np.where(unit > 0, unit, unit[unit > 0].min() if unit.any() else 1.0)

    def _is_thin(self) -> bool:
        rows, count = self.entries.shape[0], int(np.count_nonzero(self._counts))
        return 1 < count <= _FEW_COLUMNS and rows >= min(count, _ENOUGH_ENTRIES) and bool(self.columns.unit.any())

    def _has_unlike_columns(self) -> bool:
        """A constant column, or one whose size is beyond what the columns of a random matrix differ by."""
        if np.median(self._counts[self._counts > 0]) < _ENOUGH_ENTRIES:
            return False
        centre, unit = (part[self._counts >= _ENOUGH_ENTRIES] for part in self.columns)
        if not unit.any():
            return False
        typical = np.median(unit[unit > 0])
        return bool((np.abs(centre) + unit).max() > 100 * typical or unit.min() < 1e-5 * typical)

    def _has_unlike_noise(self, fit: Fit) -> bool:
        """The columns' misses differ by more than their numbers of entries explain."""
        enough = (self._counts >= 2 * _ENOUGH_ENTRIES) & (fit.column_misses > 0)
        if enough.mean() < 0.5 or not self.columns.unit.any():
            return False
        logs = np.log(fit.column_misses[enough])
        return bool(logs.var() > np.mean(4 / self._counts[enough]) + 0.25 or np.abs(logs - np.median(logs)).max() > 4)

    def _least_miss_of_offsets(self, fit: Fit) -> float:
        """What is left after taking out the means of the columns and then those of the rows."""
        outliers = fit.outliers()
        entries = self.entries if outliers is None else self.entries.select(~outliers)
        rest = entries.values - self.columns.centre[entries.pattern.cols]
        counts = entries.pattern.row_counts
        sums = np.add.reduceat(rest, entries.pattern.indptr[:-1][counts > 0])
        return float(np.sqrt(max(rest @ rest - sums**2 @ (1 / counts[counts > 0]), 0.0) / len(rest)))
