"""One Gaussian over the standardised columns, fitted by expectation maximisation (EM)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete import columns
from lrrepro.solvers.complete.columns import Scaling
from lrrepro.solvers.complete.search import Stop
from lrrepro.solvers.shared.result import StopReason

_RIDGES = (1.0, 0.3, 0.1, 0.02, 3e-3, 1e-4, 1e-6)
_SETTLED = 0.1  # what is left to change of the fills, in their standard deviations, and of their variances
_MOST_LEVERAGE = 0.9
_ROWS_AT_ONCE = 128


class _Batch(NamedTuple):
    """Row `rows[i]` lacks columns `patterns[which[i]]`. Patterns are padded to one length, as `real` shows."""

    rows: Array
    patterns: Array
    real: Array
    which: Array

    def covariances(self, precision: Array) -> Array:
        """The covariance of each pattern's gaps given the rest of the row, with zeros for the padding."""
        mask = self.real[:, :, None] & self.real[:, None, :]
        blocks = precision[self.patterns[:, :, None], self.patterns[:, None, :]]
        return np.linalg.inv(np.where(mask, blocks, np.eye(mask.shape[1]))) * mask


class _Expectation(NamedTuple):
    """The rows' deviations from the mean, with their gaps filled, and the variances and summed covariance of these."""

    deviations: Array
    variances: Array
    covariance: Array


@dataclass(frozen=True, eq=False)
class Gaussian:
    """The distribution of a row, and the `rows` to which it applies. They are standardised, with NaN in their gaps."""

    mean: Array
    precision: Array
    scaling: Scaling
    rows: Array
    batches: list[_Batch]

    def estimate(self) -> Array:
        return self.scaling.centre + self.scaling.unit * (self.mean + self.expectation.deviations)

    def std(self, rows: Array, cols: Array) -> Array:
        """An observed entry gets the standard deviation that it has when the rest of its row is known."""
        return np.sqrt(self.expectation.variances[rows, cols]) * self.scaling.unit[cols]

    def without_rows(self) -> Self:
        return replace(self, rows=self.rows[:0].copy(), batches=[])

    def for_rows(self, entries: Entries) -> Self:
        rows = to_dense(self.scaling.standardised(entries))
        rows[:, self.scaling.unit == 0] = 0.0
        return replace(self, rows=rows, batches=list(_batches(np.isnan(rows))))

    @cached_property
    def expectation(self) -> _Expectation:
        """The E step."""
        width = len(self.mean)
        deviations = np.where(np.isnan(self.rows), 0.0, self.rows - self.mean)
        gradients = deviations @ self.precision
        variances = np.tile(1 / self.precision.diagonal(), (len(deviations), 1))
        total = np.zeros(width * width)
        for batch in self.batches:
            rows, patterns, real, which = batch
            covariances = batch.covariances(self.precision)
            gaps = rows[:, None], patterns[which]
            deviations[gaps] -= np.einsum("iab,ib->ia", covariances[which], gradients[gaps])
            variances[gaps] = np.where(real[which], np.einsum("iaa->ia", covariances)[which], variances[gaps])
            cells = patterns[:, :, None] * width + patterns[:, None, :]
            total += np.bincount(cells.ravel(), (np.bincount(which)[:, None, None] * covariances).ravel(), len(total))
        return _Expectation(deviations, variances, total.reshape(width, width))

    def maximised(self, ridge: float) -> Self:
        """The M step."""
        deviations = self.expectation.deviations
        shift = deviations.mean(axis=0)
        moments = (deviations.T @ deviations + self.expectation.covariance) / len(deviations)
        covariance = moments - np.outer(shift, shift)
        return replace(self, mean=self.mean + shift, precision=np.linalg.inv(covariance + ridge * np.eye(len(shift))))

    @property
    def column_misses(self) -> Array:
        """Each column's mean square leave-one-out miss, from the regression of an entry on the rest of its row."""
        seen = ~np.isnan(self.rows)
        gradients = self.expectation.deviations @ self.precision
        precisions = np.tile(self.precision.diagonal(), (len(seen), 1))
        for batch in self.batches:
            cross = self.precision[batch.patterns]
            precisions[batch.rows] -= np.sum(cross * (batch.covariances(self.precision) @ cross), axis=1)[batch.which]
        residuals = np.divide(gradients, precisions, out=np.zeros_like(gradients), where=seen)
        distances = np.sum(gradients * self.expectation.deviations, axis=1, keepdims=True) - residuals * gradients
        counts = np.maximum(seen.sum(axis=0), 1)
        leverages = np.minimum((1 + distances) / counts, _MOST_LEVERAGE)
        return self.scaling.unit**2 * np.sum((residuals / (1 - leverages)) ** 2, axis=0) / counts


def along_ridges(entries: Entries, max_iter: int) -> Iterator[tuple[Gaussian, Stop]]:
    """Fit with ever smaller ridges on the covariance. Each fit starts from the one before."""
    identity = np.eye(entries.shape[1])
    scaling = columns.of_columns(entries.transposed(), robust=False)
    fit = Gaussian(np.zeros(len(identity)), identity, scaling, identity[:0], []).for_rows(entries)
    # A step goes about this share of the remaining way, and the ridge adds up over as many steps as its inverse.
    gap_shares = np.isnan(fit.rows).mean(axis=0)
    seen_share = 1 - gap_shares @ gap_shares / (gap_shares.sum() or 1.0)
    for ridge in _RIDGES:
        stop = Stop(max_iter, StopReason.MAX_ITER)
        for step in range(1, max_iter + 1):
            before = fit
            fit = before.maximised(ridge * seen_share)
            if _has_settled(before, fit, _SETTLED * seen_share):
                stop = Stop(step, StopReason.STATIONARY)
                break
        yield fit, stop


def _has_settled(before: Gaussian, after: Gaussian, tol: float) -> bool:
    """Whether a step has changed neither the fills nor their variances by much."""
    moves = after.mean + after.expectation.deviations - before.mean - before.expectation.deviations
    variance = np.trace(after.expectation.covariance)
    change = abs(variance - np.trace(before.expectation.covariance))
    return bool(np.sum(moves[np.isnan(after.rows)] ** 2) <= tol**2 * variance and change <= tol * variance)


def to_dense(entries: Entries) -> Array:
    """The matrix with NaN in its gaps."""
    dense = np.full(entries.shape, np.nan)
    dense[entries.pattern.rows, entries.pattern.cols] = entries.values
    return dense


def _batches(gaps: Array) -> Iterator[_Batch]:
    """Rows are batched by their numbers of gaps, and those with the same gaps share one inverse."""
    counts = gaps.sum(axis=1)
    packed = np.packbits(gaps, axis=1)
    kinds = np.unique(packed.view(f"V{packed.shape[1]}")[:, 0], return_inverse=True)[1]
    order = np.lexsort((kinds, counts))[np.count_nonzero(counts == 0) :]
    for start in range(0, len(order), _ROWS_AT_ONCE):
        rows = order[start : start + _ROWS_AT_ONCE]
        _, first, which = np.unique(kinds[rows], return_index=True, return_inverse=True)
        distinct = gaps[rows[first]]
        patterns = np.argsort(~distinct, axis=1, kind="stable")[:, : counts[rows[-1]]]
        yield _Batch(rows, patterns, np.take_along_axis(distinct, patterns, axis=1), which)
