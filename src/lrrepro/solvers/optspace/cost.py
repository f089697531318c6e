"""The cost that OptSpace's cleaning minimises, and its gradient.

Equation numbers are those of Keshavan, Montanari and Oh (2009). Their X and Y are √m and √n times the
orthonormal ones here.
"""

from dataclasses import dataclass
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
    """F, plus the incoherence penalty ρ G if `mu0` is given."""

    entries: Entries
    mu0: float | None = None

    def at(self, x: Array, y: Array, s_guess: Array | None = None) -> Point:
        s = self._best_core(x, y, s_guess)  # eq. (4)
        residual = self.entries.pattern.sample(x @ s, y)
        residual -= self.entries.values
        penalty = self._penalty(x)[0] + self._penalty(y)[0] if self.mu0 else 0.0
        return Point(x, y, s, residual, 0.5 * float(residual @ residual), penalty)  # eq. (5)

    def gradient(self, point: Point) -> tuple[Array, Array]:
        x, y, s, residual, *_ = point
        along_x = self.entries.pattern.multiply(residual, y) @ s.T  # eq. (29)
        along_y = self.entries.pattern.multiply_transposed(residual, x) @ s  # eq. (30)
        if self.mu0:
            along_x, along_y = along_x + self._penalty(x)[1], along_y + self._penalty(y)[1]
        return tangent_part(x, along_x), tangent_part(y, along_y)  # eqs. (31) and (32)

    def _penalty(self, factor: Array) -> tuple[float, Array]:
        """One factor's share of eq. (34), and its gradient."""
        assert self.mu0 is not None
        length, rank = factor.shape
        # The paper's ρ = nε is for entries of mean square r; this form follows the scale of the data.
        rho = float(self.entries.values @ self.entries.values) / rank
        unit = length / (2 * self.mu0 * rank)
        excess = np.clip(unit * np.sum(factor**2, axis=1) - 1, 0, 10)  # The cap keeps exp() finite.
        slope = 2 * excess * np.exp(excess**2)
        return rho * float(np.expm1(excess**2).sum()), rho * 2 * unit * slope[:, None] * factor  # eq. (35)

    def _best_core(self, x: Array, y: Array, guess: Array | None) -> Array:
        """Solve the normal equations Xᵀ P(X S Yᵀ) Y = Xᵀ P(M) Y for S."""
        pattern, rank = self.entries.pattern, x.shape[1]
        target = (x.T @ self.entries.times(y)).ravel()
        if rank <= _LARGEST_DIRECT_RANK:
            blocks = row_outers(np.ascontiguousarray(x)).T @ pattern.row_grams(y).reshape(len(x), -1)
            normal = blocks.reshape((rank,) * 4).transpose(0, 2, 1, 3).reshape(rank**2, rank**2)
            factor = well_conditioned_cholesky(normal, 1e-12)
            if factor is None:
                return np.linalg.lstsq(normal, target, rcond=1e-12)[0].reshape(rank, rank)
            return scipy.linalg.lapack.dpotrs(factor, target)[0].reshape(rank, rank)

        def apply(s: Array) -> Array:
            return (x.T @ pattern.multiply(pattern.sample(x @ s.reshape(rank, rank), y), y)).ravel()

        start = np.zeros(rank**2) if guess is None else guess.ravel()
        operator = LinearOperator((rank**2, rank**2), matvec=apply, dtype=float)
        correction, _ = cg(operator, target - apply(start), rtol=1e-10 if guess is None else 1e-3)
        return (start + correction).reshape(rank, rank)
