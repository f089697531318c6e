"""Alternating ridge regression on observed entries, with the weights learnt from the data."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.batched import cholesky_in_place, cholesky_solve
from lrrepro.linalg.dense import svd, thin_qr
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.result import Run, StopReason


class RidgeAls:
    """Each factor is its posterior mode, given the other, under Gaussian noise and a Gaussian prior.

    The noise variance is that of the present residual, so the ridge fades where an exact fit exists.
    """

    def __init__(self, entries: Entries) -> None:
        self.entries, self._flipped = entries, entries.transposed()

    def fit(self, start: Factored, *, tol: float, least_gain: float, max_iter: int) -> Run:
        """Stop at a relative residual of `tol`, or when a sweep changes it by less than `least_gain`."""
        size = float(np.linalg.norm(self.entries.values))
        estimate, misfit = start, float(np.linalg.norm(self.entries.residual(start)))
        for sweep in range(1, max_iter + 1):
            noise = max(misfit, 1e-14 * size) ** 2 / self.entries.pattern.count
            left, right = _refit_left(self.entries, *estimate, noise)
            right, left = _refit_left(self._flipped, right, left, noise)
            estimate = Factored(left, right)
            previous, misfit = misfit, float(np.linalg.norm(self.entries.residual(estimate)))
            if misfit <= tol * size:
                return Run(estimate, sweep, StopReason.RESIDUAL)
            if abs(previous - misfit) <= least_gain * misfit:
                return Run(estimate, sweep, StopReason.STATIONARY)
        return Run(estimate, max_iter, StopReason.MAX_ITER)


def _refit_left(entries: Entries, left: Array, right: Array, noise: float) -> tuple[Array, Array]:
    basis, triangle = thin_qr(right)
    _, values, rotation = svd(thin_qr(left)[1] @ triangle.T)
    basis = basis @ rotation
    prior = np.maximum(values**2 / len(left), 1e-12 * noise)
    grams = entries.pattern.row_grams(basis)
    grams += np.diag(noise / prior)
    cholesky_in_place(grams)
    return cholesky_solve(grams, entries.times(basis)), basis
