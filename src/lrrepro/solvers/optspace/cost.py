"""The cost that OptSpace's cleaning minimises, and its gradient.

Equation numbers are those of Keshavan, Montanari and Oh (2009). Their X and Y are √m and √n times the
orthonormal ones here.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import scipy.linalg
from scipy.sparse.linalg import LinearOperator, cg

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.batched import row_outers
from lrrepro.linalg.dense import well_conditioned_cholesky
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.grassmann import tangent_part

_LARGEST_DIRECT_RANK = 12  # the direct solve for S costs m r⁴
_SINGULAR = 1e-12  # a reciprocal condition number
_COLD_TOLERANCE = 1e-10  # of conjugate gradients for S, without a guess
_WARM_TOLERANCE = 1e-3  # the same, from the last S
_LARGEST_EXCESS = 10  # It keeps exp() finite.


class Point(NamedTuple):
    x: Array
    y: Array
    s: Array
    residual: Array
    misfit: float
    penalty: float

    @property
    def cost(self) -> float:
        return self.misfit + self.penalty  # eq. (33)


@dataclass(frozen=True)
class Cost:
    """The cost is F, plus the incoherence penalty ρ G if `mu0` is given."""

    entries: Entries
    mu0: float | None = None

    @cached_property
    def energy(self) -> float:
        return float(self.entries.values @ self.entries.values)

    def at(self, x: Array, y: Array, s_guess: Array | None = None) -> Point:
        s = self._best_core(x, y, s_guess)  # eq. (4)
        residual = self.entries.pattern.sample(x @ s, y)
        residual -= self.entries.values
        return Point(x, y, s, residual, 0.5 * float(residual @ residual), self.penalty(x, y))  # eq. (5)

    def penalty(self, x: Array, y: Array) -> float:
        if not self.mu0:
            return 0.0
        excesses = (self._excess(factor)[1] for factor in (x, y))
        return sum(self._rho(x) * float(np.expm1(excess**2).sum()) for excess in excesses)  # eq. (34)

    def gradient(self, point: Point) -> tuple[Array, Array]:
        x, y, s, residual, *_ = point
        along_x = self.entries.pattern.multiply(residual, y) @ s.T  # eq. (29)
        along_y = self.entries.pattern.multiply_transposed(residual, x) @ s  # eq. (30)
        if self.mu0:
            along_x = along_x + self._penalty_gradient(x)
            along_y = along_y + self._penalty_gradient(y)
        return tangent_part(x, along_x), tangent_part(y, along_y)  # eqs. (31) and (32)

    def _penalty_gradient(self, factor: Array) -> Array:
        long, excess = self._excess(factor)
        slope = 2 * excess * np.exp(excess**2)
        gradient = np.zeros_like(factor)
        gradient[long] = self._rho(factor) * 2 * self._unit(factor) * slope[:, None] * factor[long]  # eq. (35)
        return gradient

    def _excess(self, factor: Array) -> tuple[Array, Array]:
        """Return the rows that the penalty acts on, and how far their squared lengths are past its limit."""
        excess = self._unit(factor) * (np.square(factor) @ np.ones(factor.shape[1])) - 1
        long = np.flatnonzero(excess > 0)
        return long, np.minimum(excess[long], _LARGEST_EXCESS)

    def _unit(self, factor: Array) -> float:
        assert self.mu0 is not None
        return len(factor) / (2 * self.mu0 * factor.shape[1])

    def _rho(self, factor: Array) -> float:
        """Return the weight ρ. The paper's nε is for entries of mean square r, and this follows the data's scale."""
        return self.energy / factor.shape[1]

    def _best_core(self, x: Array, y: Array, guess: Array | None) -> Array:
        """Solve the normal equations Xᵀ P(X S Yᵀ) Y = Xᵀ P(M) Y for S."""
        pattern = self.entries.pattern
        rank = x.shape[1]
        target = (x.T @ self.entries.times(y)).ravel()
        if rank <= _LARGEST_DIRECT_RANK:
            blocks = row_outers(np.ascontiguousarray(x)).T @ pattern.row_grams(y).reshape(len(x), -1)
            normal = blocks.reshape((rank,) * 4).transpose(0, 2, 1, 3).reshape(rank**2, rank**2)
            factor = well_conditioned_cholesky(normal, _SINGULAR)
            if factor is None:
                return np.linalg.lstsq(normal, target, rcond=_SINGULAR)[0].reshape(rank, rank)
            return scipy.linalg.lapack.dpotrs(factor, target)[0].reshape(rank, rank)

        def apply(s: Array) -> Array:
            return (x.T @ pattern.multiply(pattern.sample(x @ s.reshape(rank, rank), y), y)).ravel()

        start = np.zeros(rank**2) if guess is None else guess.ravel()
        operator = LinearOperator((rank**2, rank**2), matvec=apply, dtype=float)
        correction, _ = cg(operator, target - apply(start), rtol=_COLD_TOLERANCE if guess is None else _WARM_TOLERANCE)
        return (start + correction).reshape(rank, rank)
