"""The truncated SVD of a real operator: from nothing, or following a matrix that changes slowly."""

import math
from inspect import signature
from typing import NamedTuple

import numpy as np
import scipy.linalg
from scipy.sparse import csr_array
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import cholesky_qr, svd, thin_qr
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.jacobi import core_svd
from lrrepro.linalg.operators import Operator, PlusLowRank, RoundTrip
from lrrepro.linalg.padding import round_up

_WIDTH = 8  # A block has a multiple of this many columns.
_SPARE_COLUMNS = 3
_RANK_GROWTH = 1.1  # what a block allows for, from one matrix to the next
_FAST_RATIO = 0.25  # of two singular values, at which one power step is enough
_COLD_STEPS = 4  # extra power steps for columns that start at random
_ACCURACY = 1e-9
_MOST_STEPS = 1000
_LANCZOS_TOLERANCE = 1e-10
_LANCZOS_RESIDUAL = 1e-7  # the largest that is accepted
_LANCZOS_RANGE = 1e-6  # the least singular value that its Gram matrix resolves, over the largest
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
        """Return the proximal map of threshold · (nuclear norm)."""
        u, s, v = self.above(threshold)
        return Factored(u * (s - threshold), v)


def truncated_svd(matrix: Operator, count: int, rng: np.random.Generator) -> Triplets:
    """Return the leading triplets to about nine digits. There are fewer than `count` only if no more exist."""
    if _dense_is_cheaper(matrix, _block_width(count)):
        return Triplets(*svd(matrix.to_dense())).top(count)
    triplets = _lanczos(matrix, count, rng)
    if triplets is not None and _residual(matrix.times(triplets.v), triplets, 0.0) <= _LANCZOS_RESIDUAL:
        return triplets
    return SvdTracker(rng).leading(matrix, count, tol=_ACCURACY, max_steps=_MOST_STEPS)


def rough_svd(matrix: csr_array, count: int, rng: np.random.Generator) -> Triplets:
    """Return the leading triplets after a few power steps. No kernel is used, so nothing has to be compiled."""
    if _dense_is_cheaper(matrix, width := _block_width(count)):
        return Triplets(*svd(matrix.toarray().astype(float))).top(count)
    right = rng.standard_normal((matrix.shape[1], width)).astype(matrix.dtype)
    for _ in range(1 + _COLD_STEPS):
        left = scipy.linalg.qr(matrix @ right, mode="economic")[0]
        right = matrix.T @ left
    v, s, rotation = svd(right.astype(float))
    return Triplets(left @ rotation, s, v).top(count)


def _lanczos(matrix: Operator, count: int, rng: np.random.Generator) -> Triplets | None:
    """Return ARPACK's answer, or None where it fails or would not be repeatable, as at a rank below `count`."""
    rows, columns = matrix.shape
    scale = np.linalg.norm(matrix.times(rng.standard_normal((columns, 1))))
    if scale == 0:
        return None
    is_tall = rows >= columns
    to_long_side = matrix.times if is_tall else matrix.transposed_times
    to_short_side = matrix.transposed_times if is_tall else matrix.times
    side = min(rows, columns)

    def gram_times(x: Array) -> Array:
        return to_short_side(to_long_side(x.reshape(side, 1)) / scale)[:, 0] / scale

    gram = LinearOperator((side, side), gram_times, dtype=float)
    # Where singular values tie, ARPACK restarts from random vectors. SciPy's own svds does not seed them.
    restarts = {"rng": np.random.default_rng(0)} if _SEEDS_RESTARTS else {}
    try:
        _, basis = eigsh(gram, count, tol=_LANCZOS_TOLERANCE, v0=rng.standard_normal(side), **restarts)
    except ArpackError:
        return None
    basis = np.linalg.qr(basis)[0]
    long_vectors, s, rotation = svd(to_long_side(basis))
    has_ties = np.any(-np.diff(s) < _ACCURACY * s[0])
    if s[-1] <= _LANCZOS_RANGE * s[0] or (has_ties and not _SEEDS_RESTARTS):
        return None
    short_vectors = basis @ rotation
    return Triplets(long_vectors, s, short_vectors) if is_tall else Triplets(short_vectors, s, long_vectors)


class SvdTracker:
    """Subspace iteration that starts from the singular vectors of the previous matrix."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng
        self._basis: Array | None = None
        self._foreseen: tuple[PlusLowRank, RoundTrip] | None = None

    @property
    def basis(self) -> Array:
        """These right singular vectors of the last matrix are where the next one starts."""
        assert self._basis is not None
        return self._basis

    def expect(self, matrix: PlusLowRank, trip: RoundTrip) -> None:
        """Take the next matrix's products with `basis` from a caller who has them at little cost."""
        self._foreseen = matrix, trip

    def project(self, matrix: Operator, row_space: Array) -> Factored:
        """Return the part of the matrix within a row space that is known, and has an orthonormal basis."""
        foreseen, self._foreseen = self._foreseen, None
        is_foreseen = foreseen and foreseen[0] is matrix and self._basis is row_space
        self._basis = row_space
        image = foreseen[1].image[:, : row_space.shape[1]] if foreseen and is_foreseen else matrix.times(row_space)
        return Factored(image, row_space)

    def leading(self, matrix: Operator, count: int, *, tol: float, max_steps: int) -> Triplets:
        return self._iterate(matrix, _block_width(count), count, 0.0, tol, max_steps).top(count)

    def follow(self, matrix: Operator, count: int, *, width: int, kept: int, max_steps: int) -> Triplets:
        """Update the triplets for a matrix that has changed little. Only the first `kept` of them must be accurate.

        A power step shrinks their error by the ratio of the block's last value to theirs. One step ends it if that
        ratio is small.
        """
        for _ in range(max_steps):
            triplets = self._iterate(matrix, width, count, 0.0, 0.0, 1)
            if _dense_is_cheaper(matrix, width) or (kept and triplets.s[-1] < _FAST_RATIO * triplets.s[kept - 1]):
                break
        return triplets.top(count)

    def shrink(self, matrix: Operator, threshold: float, *, tol: float, max_steps: int = 20) -> Factored:
        """Soft-threshold the singular values, to a relative accuracy of about `tol`."""
        width = _WIDTH if self._basis is None else self._basis.shape[1]
        while True:
            triplets = self._iterate(matrix, width, width, threshold, tol, max_steps)
            needed = _block_width(int(_RANK_GROWTH * len(triplets.above(threshold).s)))
            if needed <= width or len(triplets.s) == min(matrix.shape):
                self._basis = triplets.v[:, :needed]
                return triplets.shrunk(threshold)
            width = needed

    def _iterate(
        self, matrix: Operator, width: int, count: int, threshold: float, tol: float, max_steps: int
    ) -> Triplets:
        foreseen, self._foreseen = self._foreseen, None
        if _dense_is_cheaper(matrix, width):
            triplets = Triplets(*svd(matrix.to_dense()))
        else:
            basis = np.zeros((matrix.shape[1], 0)) if self._basis is None else self._basis[:, :width]
            extra_steps = 0
            if basis.shape[1] < width:
                fresh = self._rng.standard_normal((len(basis), width - basis.shape[1]))
                basis = np.hstack([basis, fresh - basis @ (basis.T @ fresh)])
                extra_steps = _COLD_STEPS
            if foreseen and foreseen[0] is matrix and not extra_steps:
                triplets = _foreseen_step(*foreseen, width)
            else:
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
    rotation, s, v = _transposed_svd(matrix.transposed_times(left))
    return Triplets(left @ rotation, s, v)


def _foreseen_step(matrix: PlusLowRank, trip: RoundTrip, width: int) -> Triplets:
    """Do what `_power_step` does, without a sparse product and without forming the image's orthonormal basis."""
    image = np.ascontiguousarray(trip.image[:, :width], dtype=float)
    factors = cholesky_qr(image)
    if factors is None:
        return _power_step(matrix, image)
    _, inverse = factors
    left, right = matrix.low_rank
    back = trip.back[:, :width].astype(float, copy=False) @ inverse
    back += right @ (left.T @ image @ inverse)
    rotation, s, v = _transposed_svd(back)
    return Triplets(image @ (inverse @ rotation), s, v)


def _transposed_svd(block: Array) -> Triplets:
    """Return the SVD of block.T, for a tall block."""
    block = np.ascontiguousarray(block, dtype=float)
    if factors := cholesky_qr(block):
        core, inverse = factors
        rotation, s, u = core_svd(core)
        return Triplets(u, s, block @ (inverse @ rotation))
    basis, core = scipy.linalg.qr(block, mode="economic", check_finite=False)
    rotation, s, u = svd(core)
    return Triplets(u, s, basis @ rotation)


def _residual(image: Array, triplets: Triplets, threshold: float) -> float:
    """Measure how far `image` = A v is from s u, each triplet weighted by the share that survives the threshold."""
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
    """Add spare columns, since they speed up convergence and the kernels charge for whole vectors anyway."""
    return round_up(count + _SPARE_COLUMNS, _WIDTH)


def _dense_is_cheaper(matrix: Operator, width: int) -> bool:
    """Say whether a full SVD is faster. The dense matrix then takes at most twice the memory of the block."""
    return 2 * width >= min(matrix.shape)
