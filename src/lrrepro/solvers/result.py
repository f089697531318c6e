"""What every solver returns."""

import warnings
from dataclasses import dataclass
from enum import Enum
from typing import Any, NamedTuple

import numpy as np

from lrrepro.errors import ConvergenceWarning, InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored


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
    """

    left: Array
    right: Array
    iterations: int
    stop_reason: StopReason

    @property
    def rank(self) -> int:
        return self.left.shape[1]

    @property
    def converged(self) -> bool:
        return self.stop_reason.converged

    def to_dense(self) -> Array:
        return self.left @ self.right.conj().T

    def predict(self, rows: Any, cols: Any) -> Array:
        """The entries X[rows, cols], without forming X. The indices broadcast as in NumPy."""
        left, right = _take("rows", rows, self.left), _take("cols", cols, self.right)
        try:
            return np.einsum("...k,...k->...", left, right.conj())
        except ValueError as error:
            raise InputError(f"rows {left.shape[:-1]} and cols {right.shape[:-1]} differ in shape") from error

    def __repr__(self) -> str:
        return (
            f"Result(shape=({len(self.left)}, {len(self.right)}), rank={self.rank}, "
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


class Run(NamedTuple):
    """Where an iteration ended. Solvers pass these to each other, and `finish` the last one."""

    estimate: Factored
    iterations: int
    stop_reason: StopReason


def nothing_to_fit(shape: tuple[int, int]) -> Run:
    """The answer when every measurement is zero."""
    return Run(Factored.zeros(shape), 0, StopReason.RESIDUAL)


def without_dust(run: Run, tol: float) -> Run:
    """Drop the components that are too small to tell from the error that a tolerance of `tol` leaves."""
    left, right = run.estimate.canonical()
    values = np.linalg.norm(left, axis=0)
    keep = values > min(10 * tol, 1e-3) * np.linalg.norm(values)
    return run._replace(estimate=Factored(left[:, keep], right[:, keep]))


def finish(solver: str, run: Run) -> Result:
    if not run.stop_reason.converged:
        message = f"{solver} did not converge: {run.stop_reason.value} after {run.iterations} iterations"
        warnings.warn(message, ConvergenceWarning, stacklevel=3)
    left, right = run.estimate.canonical()
    left.flags.writeable = right.flags.writeable = False
    return Result(left, right, run.iterations, run.stop_reason)
