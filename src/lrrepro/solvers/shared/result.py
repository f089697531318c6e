"""What every solver returns."""

import math
import warnings
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, Literal, NamedTuple, Protocol, overload

import numpy as np

from lrrepro.errors import ConvergenceWarning, InputError, PoorFitWarning
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored, degrees_of_freedom
from lrrepro.measurements import frames, limits
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import warn_unless_unique, with_gaps
from lrrepro.solvers.shared.steps import report_answer

_HIGH_RANK = 5
_OVERFITTED = 0.9  # unknowns for each entry
_NEGLIGIBLE_TOLERANCES = 10
_NEVER_NEGLIGIBLE = 1e-3


class StopReason(Enum):
    DIRECT = "the method is not iterative"
    RESIDUAL = "the residual met the tolerance"
    NOISE_LEVEL = "the residual reached the noise level"
    STATIONARY = "further steps change nothing beyond the tolerance"
    MAX_ITER = "max_iter was reached"
    DIVERGED = "the iteration diverged"
    RANK_LIMIT = "the estimate outgrew max_rank"

    @property
    def converged(self) -> bool:
        return self not in (StopReason.MAX_ITER, StopReason.DIVERGED, StopReason.RANK_LIMIT)


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """An estimate X ≈ left @ right.conj().T.

    `right` holds the right singular vectors, and `left` the left ones times the descending singular values.
    The data says nothing about `empty_rows` and `empty_cols`. The labels are those of a DataFrame.
    `complete` alone gives `held_out_error`, the `bounds` to which every method here clips X and, if robust, the rows
    and columns of the `outliers`. It also gives the `gap_error` to expect in the gaps, the `form` of its model, and
    whether it fitted any logarithms (`log`) and took the matrix to be `symmetric`.
    """

    left: Array
    right: Array
    iterations: int
    stop_reason: StopReason
    empty_rows: Array = field(default_factory=lambda: np.zeros(0, np.intp))
    empty_cols: Array = field(default_factory=lambda: np.zeros(0, np.intp))
    row_labels: Any = None
    col_labels: Any = None
    held_out_error: float | None = None
    outliers: tuple[Array, Array] | None = None
    bounds: tuple[float, float] | None = None
    _posterior: Any = None
    _long: Any = None
    gap_error: float | None = None
    form: str | None = None
    log: bool = False
    symmetric: bool = False

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.left), len(self.right)

    @property
    def rank(self) -> int:
        return self.left.shape[1]

    @property
    def converged(self) -> bool:
        return self.stop_reason.converged

    def to_dense(self) -> Array:
        limits.require_dense(self.shape)
        return self._bounded(self.left @ self.right.conj().T, *np.indices(self.shape, sparse=True))

    def to_frame(self) -> Any:
        """Return the estimate as a DataFrame with the data's labels, and NaN in the empty rows and columns."""
        import pandas as pd

        return pd.DataFrame(self._where_known(), self.row_labels, self.col_labels, copy=False)

    def fill(self, data: Any) -> Any:
        """Return a copy of `data` with the estimate in its gaps. Empty rows and columns stay NaN.

        A pandas DataFrame comes back as one, and anything else as an array. A column without gaps keeps its type.
        After `complete(long=...)`, `data` is a long table too. If it has no column of values, it gets one.
        """
        if self._long is not None:
            return self._fill_long(data)
        limits.require_dense(self.shape, copies=2)
        given = with_gaps(data)
        if given.shape != self.shape:
            raise InputError(f"data has the shape {given.shape}, but the fit has {self.shape}")
        labels = data.index if frames.is_pandas(data) else None, frames.column_labels(data)
        if not all(map(frames.same_labels, labels, (self.row_labels, self.col_labels))):
            raise InputError("data's labels differ from those of the fitted table, or are in another order")
        filled = self._where_known()
        gaps = np.isnan(given)
        if self.symmetric:
            np.copyto(filled, given.T, where=~gaps.T)
        np.copyto(filled, given, where=~gaps)
        if frames.is_pandas(data):
            return frames.filled_frame(data, filled, gaps)
        keeps_its_type = isinstance(data, np.ndarray) and data.dtype.kind in "biu" and not gaps.any()
        return np.array(data) if keeps_its_type else filled

    def _fill_long(self, data: Any) -> Any:
        import pandas as pd

        rows, cols = self._long.positions(data, (self.row_labels, self.col_labels))
        if not frames.is_pandas(data):
            columns = zip(frames.column_labels(data), frames.columns_of(data), strict=True)
            data = pd.DataFrame({label: np.asarray(column) for label, column in columns})
        filled = data.copy()
        label = self._long.value
        if label not in filled:
            filled[label] = np.nan
        values = frames.column_values(label, filled[label])
        if (wanted := np.isnan(values) & self._knows(rows, cols)).any():
            values[wanted] = self.predict(rows[wanted], cols[wanted])
            filled[label] = frames.with_fills(filled[label], values)
        return filled

    def _knows(self, rows: Array, cols: Array) -> Array:
        """Say whether both lines have entries. The position -1 stands for a line that the data lacks."""
        return ~np.isin(rows, [-1, *self.empty_rows]) & ~np.isin(cols, [-1, *self.empty_cols])

    def _where_known(self) -> Array:
        estimate = self.to_dense()
        estimate[self.empty_rows] = estimate[:, self.empty_cols] = np.nan
        return estimate

    @overload
    def predict(self, rows: Any, cols: Any, return_std: Literal[False] = False) -> Array: ...

    @overload
    def predict(self, rows: Any, cols: Any, return_std: Literal[True]) -> tuple[Array, Array]: ...

    def predict(self, rows: Any, cols: Any, return_std: bool = False) -> Array | tuple[Array, Array]:
        """Return X[rows, cols] without forming X. These are positions, not labels, and broadcast as in NumPy.

        return_std: also give the standard deviation of a new observation at each. Only `complete` knows it.
        """
        left = _take("rows", rows, self.left)
        right = _take("cols", cols, self.right)
        try:
            products = np.einsum("...k,...k->...", left, right.conj())
        except ValueError as error:
            raise InputError(f"rows {left.shape[:-1]} and cols {right.shape[:-1]} differ in shape") from error
        positions = np.asarray(rows, np.intp), np.asarray(cols, np.intp)
        values = self._bounded(np.asarray(products), *positions)[()]
        if not return_std:
            return values
        if self._posterior is None:
            raise InputError("return_std needs a result of complete, since no other solver models its own errors")
        return values, self._posterior.std(*positions)

    def _bounded(self, values: Array, rows: Array, cols: Array) -> Array:
        if self.form is not None:
            values = self._posterior.within_ranges(values, rows, cols)
        return values if self.bounds is None else np.clip(values, *self.bounds, out=values)

    def __repr__(self) -> str:
        held_out = "" if self.held_out_error is None else f", held_out_error={self.held_out_error:.3g}"
        if self.gap_error is not None:
            held_out += f", gap_error={self.gap_error:.3g}, form={self.form!r}"
        if self.log:
            held_out += ", log=True"
        return (
            f"Result(shape={self.shape}, rank={self.rank}{held_out}, "
            f"converged={self.converged}, iterations={self.iterations}, stop_reason={self.stop_reason.name})"
        )


def _take(name: str, indices: Any, factor: Array) -> Array:
    indices = np.asarray(indices)
    if indices.size and indices.dtype.kind not in "iu":
        raise InputError(f"{name} must hold whole numbers, not {indices.dtype} values")
    try:
        return factor[indices.astype(np.intp)]
    except IndexError as error:
        raise InputError(f"{name} is out of range: {error}") from error


class SolverRun(NamedTuple):
    """Where an iteration ended. Solvers pass these to each other, and `finish` the last one."""

    estimate: Factored
    iterations: int
    stop_reason: StopReason


def nothing_to_fit(shape: tuple[int, int]) -> SolverRun:
    """Return the answer when every measurement is zero."""
    return SolverRun(Factored.zeros(shape), 0, StopReason.RESIDUAL)


def negligible(tol: float) -> float:
    """Return the relative size below which a component cannot be told from the error that `tol` leaves."""
    return min(_NEGLIGIBLE_TOLERANCES * tol, _NEVER_NEGLIGIBLE)


def without_negligible_components(run: SolverRun, tol: float) -> SolverRun:
    """Drop the components that are negligible at this tolerance."""
    left, right = run.estimate.canonical()
    values = np.linalg.norm(left, axis=0)
    keep = values > negligible(tol) * np.linalg.norm(values)
    return run._replace(estimate=Factored(left[:, keep], right[:, keep]))


class Normalised(Protocol):
    """Measurements of a matrix that is the user's, divided by `unit`."""

    @property
    def unit(self) -> float: ...


def finish(
    solver: str, run: SolverRun, measured: Normalised | None = None, checked_rank: int | None = None, **details: Any
) -> Result:
    """Turn a solver's last run into its result in the user's units, and warn of what is wrong with it.

    checked_rank: the rank at which reading the entries has already warned of short lines.
    """
    if run.stop_reason is not StopReason.DIRECT:
        report_answer(run.estimate)
    if not run.stop_reason.converged:
        message = f"{solver} did not converge: {run.stop_reason.value} after {run.iterations} iterations"
        warnings.warn(message, ConvergenceWarning, stacklevel=3)
    left, right = run.estimate.canonical()
    if measured:
        left = _times_unit(left, measured.unit)
    left.flags.writeable = right.flags.writeable = False
    if not isinstance(measured, Entries):
        return Result(left, right, run.iterations, run.stop_reason, **details)

    entries = measured
    rank = left.shape[1]
    by_line = entries.pattern.row_counts, entries.pattern.col_counts
    if rank > (checked_rank or 1) and any(((counts > 0) & (counts < rank)).any() for counts in by_line):
        warn_unless_unique(entries, rank, stacklevel=4)
    has_rank_or_prior = checked_rank is not None or "_posterior" in details
    if run.stop_reason.converged and not has_rank_or_prior and _could_fit_anything(entries, rank):
        count = entries.pattern.count
        message = f"{solver} reached rank {rank}, which could fit almost any {count} entries, right or wrong"
        warnings.warn(message, PoorFitWarning, stacklevel=3)
    empty_rows, empty_cols = (np.flatnonzero(counts == 0) for counts in by_line)
    return Result(left, right, run.iterations, run.stop_reason, empty_rows, empty_cols, *entries.labels, **details)


def _times_unit(left: Array, unit: float) -> Array:
    if math.isinf(float(np.abs(left).max(initial=0.0)) * unit):
        raise InputError("the estimate's singular values exceed the largest float; divide the data by a constant")
    return left * unit


def _could_fit_anything(entries: Entries, rank: int) -> bool:
    unknowns = degrees_of_freedom(entries.shape, rank)
    return rank >= _HIGH_RANK and unknowns > _OVERFITTED * entries.pattern.count and entries.pattern.density < 1
