"""The cost that OptSpace's cleaning minimises, and its gradient.

Equation numbers are those of Keshavan, Montanari and Oh (2009). Their X and Y are √m and √n times the
orthonormal ones here.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import scipy.linalg
from scipy.sparse.linalg import LinearOperator, cg

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.batched import packed_places, row_outers
from lrrepro.linalg.dense import well_conditioned_cholesky
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.optspace.incoherence import add_slopes, total_excess
from lrrepro.solvers.shared.grassmann import tangent_part

_LARGEST_DIRECT_RANK = 12  # the direct solve for S costs m r⁴
_SINGULAR = 1e-12  # a reciprocal condition number
_COLD_TOLERANCE = 1e-10  # of conjugate gradients for S, without a guess
_WARM_TOLERANCE = 1e-3  # the same, from the last S


class Point(NamedTuple):
    """For the residual R = P(X S Yᵀ − M), `misfit` is ½ ‖R‖², `row_products` is R Y and `column_products` Rᵀ X S."""

    x: Array
    y: Array
    s: Array
    misfit: float
    row_products: Array
    column_products: Array
    penalty: float


@dataclass
class Cost:
    """The cost is F, plus the incoherence penalty ρ G if `mu0` is given, plus ½ tr(S `ridge` Sᵀ) if that is."""

    entries: Entries
    mu0: float | None = None
    ridge: Array | None = None

    @cached_property
    def energy(self) -> float:
        return float(self.entries.values @ self.entries.values)

    def at(self, x: Array, y: Array, s_guess: Array | None = None, known_penalty: float | None = None) -> Point:
        x = np.ascontiguousarray(x)
        y = np.ascontiguousarray(y)
        s = self._best_core(x, y, s_guess)  # eq. (4)
        squares, *products = self.entries.pattern.residual_products(self.entries.values, x @ s, y)
        penalty = self.penalty(x, y) if known_penalty is None else known_penalty
        return Point(x, y, s, squares / 2, products[0], products[1], penalty)  # eq. (5)

    def of(self, point: Point) -> float:
        shrinkage = 0.0 if self.ridge is None else float(np.vdot(point.s @ self.ridge, point.s)) / 2
        return point.misfit + point.penalty + shrinkage  # eq. (33)

    def penalty(self, x: Array, y: Array) -> float:
        if not self.mu0:
            return 0.0
        return self._rho(x) * (total_excess(x, self._unit(x)) + total_excess(y, self._unit(y)))  # eq. (34)

    def gradient(self, point: Point) -> tuple[Array, Array]:
        x, y, s, *_ = point
        along_x = point.row_products @ s.T  # eq. (29)
        along_y = point.column_products.copy()  # eq. (30)
        if self.mu0:
            add_slopes(along_x, x, self._unit(x), self._rho(x))  # eq. (35)
            add_slopes(along_y, y, self._unit(y), self._rho(y))
        return tangent_part(x, along_x), tangent_part(y, along_y)  # eqs. (31) and (32)

    def _unit(self, factor: Array) -> float:
        assert self.mu0 is not None
        return len(factor) / (2 * self.mu0 * factor.shape[1])

    def _rho(self, factor: Array) -> float:
        """Return the weight ρ. The paper's nε is for entries of mean square r, and this follows the data's scale."""
        return self.energy / factor.shape[1]

    def _best_core(self, x: Array, y: Array, guess: Array | None) -> Array:
        """Solve the normal equations Xᵀ P(X S Yᵀ) Y + S ridge = Xᵀ P(M) Y for S."""
        pattern = self.entries.pattern
        rank = x.shape[1]
        ridge = np.zeros((rank, rank)) if self.ridge is None else self.ridge
        if rank <= _LARGEST_DIRECT_RANK:
            grams, row_targets = pattern.normal_equations(self.entries.values, y)
            target = (x.T @ row_targets).ravel()
            blocks = row_outers(x).T @ grams
            blocks[packed_places(rank).diagonal()] += ridge[_lower_triangle(rank)]
            normal = blocks.take(_places_in_blocks(rank))
            factor = well_conditioned_cholesky(normal, _SINGULAR)
            if factor is None:
                return np.linalg.lstsq(normal, target, rcond=_SINGULAR)[0].reshape(rank, rank)
            return scipy.linalg.lapack.dpotrs(factor, target)[0].reshape(rank, rank)

        def apply(flat: Array) -> Array:
            s = flat.reshape(rank, rank)
            return (x.T @ pattern.multiply(pattern.sample(x @ s, y), y) + s @ ridge).ravel()

        target = (x.T @ self.entries.times(y)).ravel()
        start = np.zeros(rank**2) if guess is None else guess.ravel()
        operator = LinearOperator((rank**2, rank**2), matvec=apply, dtype=float)
        correction, _ = cg(operator, target - apply(start), rtol=_COLD_TOLERANCE if guess is None else _WARM_TOLERANCE)
        return (start + correction).reshape(rank, rank)


_lower_triangle = cache(np.tril_indices)


@cache
def _places_in_blocks(rank: int) -> Array:
    """The normal matrix has Σ x[i, a] x[i, c] y[j, b] y[j, d] at (ab, cd). The blocks have it at packed (ac, bd)."""
    places = packed_places(rank)
    flat = places[:, None, :, None] * (places.max() + 1) + places[None, :, None, :]
    return flat.reshape(rank**2, rank**2)
