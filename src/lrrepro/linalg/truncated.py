"""The truncated SVD of a real operator: from nothing, or following a matrix that changes slowly."""

import math
from inspect import signature
from typing import NamedTuple

import numpy as np
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd, thin_qr
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.operators import Operator

_WIDTH = 8
_NARROW_GAP = 0.25
_SPARE_COLUMNS = 3
_COLD_STEPS = 4
_SEEDS_RESTARTS = "rng" in signature(eigsh).parameters  # from SciPy 1.17


class Triplets(NamedTuple):
    """Singular vectors and values, the largest first."""

    u: Array
    s: Array
    v: Array

    def top(self, count: int) -> "Triplets":
        return Triplets(self.u[:, :count], self.s[:count], self.v[:, :count])

    def above(self, threshold: float) -> "Triplets":
        return self.top(int(np.count_nonzero(self.s > threshold)))

    def shrunk(self, threshold: float) -> Factored:
        """The proximal map of threshold · (nuclear norm)."""
        u, s, v = self.above(threshold)
        return Factored(u * (s - threshold), v)


def truncated_svd(matrix: Operator, count: int, rng: np.random.Generator) -> Triplets:
    """The leading triplets to about nine digits; fewer than `count` only if no more exist."""
    if _dense_is_cheaper(matrix, _block_width(count)):
        return Triplets(*svd(matrix.to_dense())).top(count)
    triplets = _lanczos(matrix, count, rng)
    if triplets is not None and _residual(matrix.times(triplets.v), triplets, 0.0) <= 1e-7:
        return triplets
    return SvdTracker(rng).leading(matrix, count, tol=1e-9, max_steps=1000)


def _lanczos(matrix: Operator, count: int, rng: np.random.Generator) -> Triplets | None:
    """ARPACK's answer, or None where it fails or would not be repeatable (rank below `count`)."""
    rows, columns = matrix.shape
    scale = np.linalg.norm(matrix.times(rng.standard_normal((columns, 1))))
    if scale == 0:
        return None
    forth, back = (matrix.times, matrix.transposed_times)[:: 1 if rows >= columns else -1]
    side = min(rows, columns)
    gram = LinearOperator((side, side), lambda x: back(forth(x.reshape(side, 1)) / scale)[:, 0] / scale, dtype=float)
    # Where singular values tie, ARPACK restarts from random vectors. SciPy's own svds does not seed them.
    restarts = {"rng": np.random.default_rng(0)} if _SEEDS_RESTARTS else {}
    try:
        _, basis = eigsh(gram, count, tol=1e-10, v0=rng.standard_normal(side), **restarts)
    except ArpackError:
        return None
    basis = np.linalg.qr(basis)[0]
    long, s, turn = svd(forth(basis))
    if s[-1] <= 1e-6 * s[0] or (not _SEEDS_RESTARTS and np.any(-np.diff(s) < 1e-9 * s[0])):
        return None
    return Triplets(long, s, basis @ turn) if rows >= columns else Triplets(basis @ turn, s, long)


class SvdTracker:
    """Subspace iteration that starts from the singular vectors of the previous matrix."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng
        self._basis: Array | None = None

    def leading(self, matrix: Operator, count: int, *, tol: float, max_steps: int) -> Triplets:
        return self._iterate(matrix, _block_width(count), count, 0.0, tol, max_steps).top(count)

    def follow(self, matrix: Operator, count: int, *, width: int, kept: int, max_steps: int) -> Triplets:
        """`leading` for a matrix that has changed little, where only the first `kept` triplets must be accurate.

        A power step shrinks their error by the ratio of the block's last value to theirs. One step ends it if that
        ratio is small.
        """
        for _ in range(max_steps):
            triplets = self._iterate(matrix, width, count, 0.0, 0.0, 1)
            if _dense_is_cheaper(matrix, width) or (kept and triplets.s[-1] < _NARROW_GAP * triplets.s[kept - 1]):
                break
        return triplets.top(count)

    def shrink(self, matrix: Operator, threshold: float, *, tol: float, max_steps: int = 20) -> Factored:
        """Soft-threshold the singular values, to a relative accuracy of about `tol`."""
        width = _WIDTH if self._basis is None else self._basis.shape[1]
        while True:
            triplets = self._iterate(matrix, width, width, threshold, tol, max_steps)
            needed = _block_width(int(1.1 * len(triplets.above(threshold).s)))
            if needed <= width or len(triplets.s) == min(matrix.shape):
                self._basis = triplets.v[:, :needed]
                return triplets.shrunk(threshold)
            width = needed

    def _iterate(
        self, matrix: Operator, width: int, count: int, threshold: float, tol: float, max_steps: int
    ) -> Triplets:
        if _dense_is_cheaper(matrix, width):
            triplets = Triplets(*svd(matrix.to_dense()))
        else:
            basis = np.zeros((matrix.shape[1], 0)) if self._basis is None else self._basis[:, :width]
            extra_steps = 0
            if basis.shape[1] < width:
                fresh = self._rng.standard_normal((len(basis), width - basis.shape[1]))
                basis, extra_steps = np.hstack([basis, fresh - basis @ (basis.T @ fresh)]), _COLD_STEPS
            triplets = _power_step(matrix, matrix.times(basis))
            for step in range(1, max_steps + extra_steps):
                image = matrix.times(triplets.v)
                if step > extra_steps and _residual(image, triplets.top(count), threshold) <= tol:
                    break
                triplets = _power_step(matrix, image)
        self._basis = triplets.v[:, :width]
        return triplets


def _power_step(matrix: Operator, image: Array) -> Triplets:
    left, _ = thin_qr(image)
    right, core = thin_qr(matrix.transposed_times(left))
    rotate_right, s, rotate_left = svd(core)
    return Triplets(left @ rotate_left, s, right @ rotate_right)


def _residual(image: Array, triplets: Triplets, threshold: float) -> float:
    """How far `image` = A v is from s u, each triplet weighted by the share that survives the threshold."""
    u, s, _ = triplets
    kept = np.maximum(s - threshold, 0.0)
    if not (size := float(kept @ kept)):
        return 0.0
    count = int(np.count_nonzero(kept))
    shares = np.zeros((image.shape[1], count))
    np.fill_diagonal(shares, kept[:count] / s[:count])
    miss = image @ shares - u[:, :count] @ np.diag(kept[:count])  # Products beat broadcasting over so few columns.
    return math.sqrt(float(np.vdot(miss, miss)) / size)


def _block_width(count: int) -> int:
    """Spare columns speed up convergence, and the kernels charge for whole vectors anyway."""
    return -(-(count + _SPARE_COLUMNS) // _WIDTH) * _WIDTH


def _dense_is_cheaper(matrix: Operator, width: int) -> bool:
    """Then the dense matrix also takes at most twice the memory of the block itself."""
    return 2 * width >= min(matrix.shape)
