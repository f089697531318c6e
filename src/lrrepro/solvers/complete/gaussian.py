"""One Gaussian over the standardised columns, fitted by expectation maximisation (EM)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.conditioning import condition_rows
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete import standardisation
from lrrepro.solvers.complete.rank_search import Stop
from lrrepro.solvers.complete.standardisation import Standardisation
from lrrepro.solvers.shared.result import StopReason

_RIDGES = (1.0, 0.3, 0.1, 0.02, 3e-3, 1e-4, 1e-6)
_SETTLED = 0.1  # what is left to change of the fills, in their standard deviations, and of their variances
_MOST_LEVERAGE = 0.9
_UNFINISHED = Stop(0, StopReason.MAX_ITER)


class _Expectation(NamedTuple):
    """The filled rows, the variance of each cell, and the sum of the covariances of the rows' gaps."""

    filled: Array
    variances: Array
    covariance: Array


@dataclass(frozen=True, eq=False)
class Gaussian:
    """The distribution of a row, and the `rows` to which it applies. They are standardised, with NaN in their gaps."""

    mean: Array
    precision: Array
    scaling: Standardisation
    rows: Array
    stop: Stop = _UNFINISHED

    def estimate(self) -> Array:
        return self.scaling.centre + self.scaling.unit * self.expectation.filled

    def std(self, rows: Array, cols: Array) -> Array:
        """An observed entry gets the standard deviation that it has when the rest of its row is known."""
        return np.sqrt(self.expectation.variances[rows, cols]) * self.scaling.unit[cols]

    def without_rows(self) -> Self:
        return replace(self, rows=self.rows[:0].copy())

    def for_rows(self, entries: Entries) -> Self:
        rows = self.scaling.standardised(entries).with_nan_in_gaps()
        rows[:, self.scaling.unit == 0] = 0.0
        return replace(self, rows=rows)

    @cached_property
    def expectation(self) -> _Expectation:
        return self._e_step(of_observed=False)

    def m_step(self, ridge: float) -> "Gaussian":
        filled, _, gap_covariance = self.expectation
        mean = np.ones(len(filled)) @ filled / len(filled)
        centred = filled - mean
        covariance = (centred.T @ centred + gap_covariance) / len(filled)
        covariance.flat[:: len(mean) + 1] += ridge
        return Gaussian(mean, np.linalg.inv(covariance), self.scaling, self.rows)

    @property
    def column_misses(self) -> Array:
        """Each column's mean square leave-one-out miss, from the regression of an entry on the rest of its row."""
        filled, variances, _ = self._e_step(of_observed=True)
        seen = ~np.isnan(self.rows)
        deviations = filled - self.mean
        gradients = deviations @ self.precision
        residuals = gradients * variances * seen
        distances = np.sum(gradients * deviations, axis=1, keepdims=True) - residuals * gradients
        counts = np.maximum(seen.sum(axis=0), 1)
        leverages = np.minimum((1 + distances) / counts, _MOST_LEVERAGE)
        return self.scaling.unit**2 * np.sum((residuals / (1 - leverages)) ** 2, axis=0) / counts

    def _e_step(self, *, of_observed: bool) -> _Expectation:
        result = _Expectation(np.empty(self.rows.shape), np.empty(self.rows.shape), np.zeros(self.precision.shape))
        result.variances[:] = 1 / self.precision.diagonal()
        condition_rows(self.rows, self.mean, self.precision, *result, of_observed)
        return result


def along_ridges(entries: Entries, max_iter: int) -> Iterator[Gaussian]:
    """Fit with ever smaller ridges on the covariance. Each fit starts from the one before."""
    width = entries.shape[1]
    scaling = standardisation.of_columns(entries, robust=False)
    fit = Gaussian(np.zeros(width), np.eye(width), scaling, np.zeros((0, width))).for_rows(entries)
    # A step goes about this share of the remaining way, and the ridge adds up over as many steps as its inverse.
    gap_shares = np.isnan(fit.rows).mean(axis=0)
    seen_share = 1 - gap_shares @ gap_shares / (gap_shares.sum() or 1.0)
    for ridge in _RIDGES:
        stop = Stop(max_iter, StopReason.MAX_ITER)
        for step in range(1, max_iter + 1):
            before = fit.expectation
            fit = fit.m_step(ridge * seen_share)
            if _has_settled(before, fit.expectation, _SETTLED * seen_share):
                stop = Stop(step, StopReason.STATIONARY)
                break
        yield replace(fit, stop=stop)


def _has_settled(before: _Expectation, after: _Expectation, tol: float) -> bool:
    """Say whether a step has changed neither the fills nor their variances by much."""
    moves = after.filled - before.filled
    variance = after.covariance.trace()
    change = abs(variance - before.covariance.trace())
    return bool(np.vdot(moves, moves) <= tol**2 * variance and change <= tol * variance)
