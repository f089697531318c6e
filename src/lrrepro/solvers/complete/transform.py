"""What is done to the entries before a model sees them, and which columns may suit logarithms."""

from dataclasses import dataclass, replace

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.holdout import may_be_dense

_MANY_SIZES = 10  # the ratio of a column's largest value to its least positive one
_CLEAR_EVIDENCE = 3.0  # standard errors
_RARE_IN_A_COLUMN = 0.05  # the share of zeros
_RARE_IN_A_ROW = 0.25  # the same


@dataclass(frozen=True, eq=False)
class Transform:
    """A value x in a `logged` column j becomes log(x + shifts[j]) − level."""

    logged: Array
    shifts: Array
    level: float = 0.0
    without_diagonal: bool = False

    @property
    def is_identity(self) -> bool:
        return not (self.logged.any() or self.without_diagonal)

    def leaves_out(self, entries: Entries) -> Array:
        """Mark the entries that the model does not see. Among them are those that have no logarithm."""
        has_no_logarithm = self.slopes(entries.values, entries.pattern.cols) <= 0
        return has_no_logarithm | (self.without_diagonal & (entries.pattern.rows == entries.pattern.cols))

    def apply(self, entries: Entries) -> Entries:
        if self.is_identity:
            return entries
        kept = entries.select(~self.leaves_out(entries))
        logs = np.log(self.slopes(kept.values, kept.pattern.cols)) - self.level
        return Entries(kept.pattern, np.where(self.logged[kept.pattern.cols], logs, kept.values))

    def undo(self, dense: Array) -> Array:
        dense[:, self.logged] = np.exp(dense[:, self.logged] + self.level) - self.shifts[self.logged]
        return dense

    def slopes(self, values: Array, cols: Array) -> Array:
        """Return what a miss of 1 in the model's terms is worth at these values. For a logarithm it is the argument."""
        return np.where(self.logged[cols], values + self.shifts[cols], 1.0)


def transforms_to_try(entries: Entries, rank: int | None, log: bool | None, symmetric: bool) -> list[Transform]:
    """The first is the one to use if no entries are hidden. The last takes the most logarithms."""
    width = entries.shape[1]
    has_rivals = rank is None and may_be_dense(entries)
    logs = np.full(width, bool(log)), np.zeros(width)
    options = [logs]
    if has_rivals and log is None:
        data = entries.with_nan_in_gaps()
        logs = _skewed_columns(data.reshape(-1, 1) if symmetric else data)
        options += [logs] * bool(logs[0].any())
    level = 0.0
    if logs[0].any():  # A given rank is that of the user's own logarithms. Otherwise no unit should matter.
        level = -np.log(entries.unit) if rank else np.log(entries.values[entries.values > 0]).mean()
    transforms = [Transform(np.resize(logged, width), np.resize(shifts, width), level) for logged, shifts in options]
    # A diagonal of ones or zeros follows no pattern of the other entries.
    has_diagonal = has_rivals and symmetric and np.sum(entries.pattern.rows == entries.pattern.cols) == width
    return transforms + [replace(transform, without_diagonal=True) for transform in transforms if has_diagonal]


def _skewed_columns(data: Array) -> tuple[Array, Array]:
    """Return which columns to try on logarithms, and their shifts. The gaps are NaN.

    A column must span many sizes, and be clearly less skewed on logarithms. But where most columns lean that way,
    the table is of one kind, and only a column that becomes clearly more skewed is left as it is.
    """
    least = np.fmin.reduce(np.where(data > 0, data, np.inf))
    is_possible = np.isfinite(least) & ~(data < 0).any(axis=0)
    has_many_sizes = is_possible & (np.fmax.reduce(data) > _MANY_SIZES * least)
    if not has_many_sizes.any():
        return has_many_sizes, least
    shifts = np.where(is_possible & _has_common_zeros(data), least, 0.0)
    seen = np.ma.masked_invalid(data)
    gains = _skewness(seen) - _skewness(np.ma.log(seen + shifts))
    if 2 * np.sum(has_many_sizes & (gains > 0)) > np.count_nonzero(seen.count(axis=0)):
        return is_possible & (gains > -_CLEAR_EVIDENCE), shifts
    return has_many_sizes & (gains > _CLEAR_EVIDENCE), shifts


def _has_common_zeros(data: Array) -> Array:
    """A stray zero is left out of a fit on logarithms. Zeros that mark a column or a row as small must stay in it."""
    zeros = data == 0
    seen = ~np.isnan(data)
    in_columns = zeros.sum(axis=0) > np.maximum(_RARE_IN_A_COLUMN * seen.sum(axis=0), 1)
    in_rows = zeros.sum(axis=1) > np.maximum(_RARE_IN_A_ROW * seen.sum(axis=1), 1)
    return in_columns | zeros[in_rows].any(axis=0)


def _skewness(data: np.ma.MaskedArray) -> Array:
    """Return its size for each column, in the standard errors of a normal sample."""
    scores = data.anom(axis=0) / data.std(axis=0)
    return np.abs((scores * scores * scores).mean(axis=0)).filled(0.0) * np.sqrt(data.count(axis=0) / 6)
