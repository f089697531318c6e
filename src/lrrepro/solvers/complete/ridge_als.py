"""Alternating ridge regression on observed entries, with the weights learnt from the data."""

import math

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd, thin_qr
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.truncated import SvdTracker
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.result import Run, StopReason

ROUGH_GAIN = 0.02
_CLEAR = 1.4  # A singular value this far above those beyond the wanted rank is no sampling noise.


class RidgeAls:
    """Each factor is its posterior mode, given the other, under Gaussian noise and a Gaussian prior.

    The noise variance is `strength` times that of the present residual, so the ridge fades where an exact fit exists.
    """

    def __init__(self, entries: Entries) -> None:
        self.entries, self._flipped = entries, entries.transposed()
        self._size = float(np.linalg.norm(entries.values))

    def fit(self, start: Factored, strength: float, *, tol: float, least_gain: float, max_iter: int) -> Run:
        """Stop at a relative residual of `tol`, or when a sweep changes it by less than `least_gain`."""
        estimate, misfit = start, float(np.linalg.norm(self.entries.residual(start)))
        by_column = np.empty(self.entries.shape[1])
        for sweep in range(1, max_iter + 1):
            noise = max(misfit, 1e-14 * self._size) ** 2 / self.entries.pattern.count
            left, right = _refit_left(self.entries, *estimate, strength * noise)
            right, left = _refit_left(self._flipped, right, left, strength * noise, by_column)
            estimate = Factored(left, right)
            previous, misfit = misfit, math.sqrt(by_column.sum())
            if misfit <= tol * self._size:
                return Run(estimate, sweep, StopReason.RESIDUAL)
            if abs(previous - misfit) <= least_gain * misfit:
                return Run(estimate, sweep, StopReason.STATIONARY)
        return Run(estimate, max_iter, StopReason.MAX_ITER)

    def fit_roughly(self, start: Factored, strength: float, tol: float) -> Run:
        """Well enough to compare it with other fits."""
        return self.fit(start, strength, tol=tol, least_gain=ROUGH_GAIN, max_iter=50)

    def widened(self, estimate: Factored, most: int, rng: np.random.Generator, *, eager: bool = False) -> Factored:
        """Add the residual's leading component, or at a high rank a few, up to a rank of `most`.

        Growing in stages finds weak components that the sampling noise of strong ones would hide. If `eager`, all
        that stand clear of that noise come at once.
        """
        entries, room = self.entries, most - estimate.rank
        count = min(1 + estimate.rank // 12, room)
        residual = entries.adjoint(entries.residual(estimate))
        triplets = SvdTracker(rng).leading(residual, room + 1 if eager else count, tol=0.1, max_steps=3)
        if eager:
            count = max(count, len(triplets.above(_CLEAR * triplets.s[-1]).s))
        u, s, v = triplets.top(count)
        return estimate.plus(Factored(u * (s / entries.pattern.density), v))


def _refit_left(
    entries: Entries, left: Array, right: Array, noise: float, misfits: Array | None = None
) -> tuple[Array, Array]:
    basis, triangle = thin_qr(right)
    _, values, rotation = svd(thin_qr(left)[1] @ triangle.T)
    basis = basis @ rotation
    prior = np.maximum(values**2 / len(left), 1e-12 * noise)
    return entries.pattern.regress_rows(entries.values, basis, noise / prior, misfits), basis
