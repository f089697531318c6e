"""A model that was fitted to transformed entries, and its predictions in the data's own terms."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.gaussian import Gaussian
from lrrepro.solvers.complete.posterior import Posterior
from lrrepro.solvers.complete.transform import Transform

_PILE = 10  # entries at a column's least or greatest value, as at the end of a scale
_BY_CHANCE = 0.05  # the number of columns to which chance may give one sign
_PROOF = 5.0  # standard deviations beyond the range
_PRECISE = 0.1  # a standard deviation, over the column's unit


@dataclass(frozen=True, eq=False)
class Predictor:
    """`calibration` is the factor by which hidden entries showed the model's standard deviations to be too small.

    `ranges` holds the low and the high end of each column. The predictions are `unit` times those of the normalised
    entries.
    """

    model: Posterior | Gaussian
    transform: Transform
    ranges: tuple[Array, Array]
    symmetric: bool = False
    calibration: float = 1.0
    unit: float = 1.0

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Accept the pickles of release d456d31, which took logarithms of all columns or none, and had no ranges."""
        ones = np.ones(len(state["model"].scaling.unit))
        transform = Transform(ones == state.get("log"), 0 * ones, state.get("level", 0.0))
        vars(self).update({"transform": transform, "ranges": (-np.inf * ones, np.inf * ones)} | state)

    def estimate(self) -> Array:
        estimate = self._unbounded()
        return self.within_ranges(estimate, np.arange(len(estimate))[:, None], np.arange(estimate.shape[1]))

    def within_ranges(self, values: Array, rows: Array, cols: Array) -> Array:
        """Move the values into their columns' ranges, unless a precise prediction proves them to lie outside."""
        low, high = (self.unit * end[cols] for end in self.ranges)
        outside = (values < low) | (values > high)
        rows, cols, low, high = (np.broadcast_to(part, values.shape)[outside] for part in (rows, cols, low, high))
        nearest = np.clip(values[outside], low, high)
        is_far = np.abs(values[outside] - nearest) > _PROOF * self.std(rows, cols)
        is_precise = self._model_std(rows, cols) < _PRECISE * self.model.scaling.unit[cols]
        values[outside] = np.where(is_far & is_precise, values[outside], nearest)
        return values

    def std(self, rows: Array, cols: Array) -> Array:
        """Return the standard deviation of a new observation at each position."""
        slopes = self._slopes[rows, cols] if self.transform.logged.any() else 1.0
        return self.unit * slopes * self._model_std(rows, cols)

    def without_rows(self) -> Self:
        transform = replace(self.transform, without_diagonal=False)
        return replace(self, model=self.model.without_rows(), transform=transform, symmetric=False)

    def for_rows(self, entries: Entries) -> Self:
        """Return the predictor of other rows with the same columns."""
        transformed = self.transform.apply(Entries(entries.pattern, entries.values / self.unit))
        return replace(self, model=self.model.for_rows(transformed))

    def _unbounded(self) -> Array:
        estimate = self.transform.undo(self.model.estimate())
        return self.unit * ((estimate + estimate.T) / 2 if self.symmetric else estimate)

    def _model_std(self, rows: Array, cols: Array) -> Array:
        stds = self.model.std(rows, cols)
        return self.calibration * ((stds + self.model.std(cols, rows)) / 2 if self.symmetric else stds)

    @cached_property
    def _slopes(self) -> Array:
        return self.transform.slopes(self._unbounded() / self.unit, np.arange(len(self.transform.logged)))


def ranges_of(entries: Entries, symmetric: bool) -> tuple[Array, Array]:
    """A column ends at 0 if it has one sign, and at a value where its entries pile up. A symmetric matrix is one."""
    cols = np.zeros_like(entries.pattern.cols) if symmetric else entries.pattern.cols
    counts = np.array([len(cols)]) if symmetric else entries.pattern.col_counts
    low = np.resize(_low_ends(entries.values, cols, counts), entries.shape[1])
    return low, -np.resize(_low_ends(-entries.values, cols, counts), entries.shape[1])


def _low_ends(values: Array, cols: Array, counts: Array) -> Array:
    least = np.full(len(counts), np.inf)
    np.minimum.at(least, cols, values)
    piles = np.bincount(cols[values == least[cols]], minlength=len(counts))
    has_one_sign = least >= 0
    if 2 * np.count_nonzero(least < 0) > np.count_nonzero(counts):  # Then a short column may have one by chance.
        has_one_sign &= len(counts) * 0.5**counts < _BY_CHANCE
    return np.select([piles >= _PILE, has_one_sign], [least, 0.0], -np.inf)
