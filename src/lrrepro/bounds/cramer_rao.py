"""The Cramér-Rao bounds (5), (6) and (7) of Zachariah, Sundin, Jansson and Chatterjee (2012).

A bound does not depend on how the model is parameterised. All three therefore equal tr((Pᵀ Aᵀ C⁻¹ A P)⁻¹)
for an orthonormal basis P of the model's tangent space at X, and differ only in that space.
"""

import math
from typing import Any

import numpy as np
import scipy.linalg

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd, well_conditioned_cholesky
from lrrepro.measurements import checks, limits
from lrrepro.measurements.general import Sensing, Whitener
from lrrepro.measurements.scale import in_units, unit_of
from lrrepro.measurements.structure import Structure

_MODEL_TOLERANCE = 1e-6  # how far x may lie from the model, relative to its size
_SINGULAR = 1e-13  # a reciprocal condition number


def crb(a: Any, x: Any, rank: int, *, structure: Any = None, noise_cov: Any = 1.0) -> float:
    """Return the least E ‖X̂ − x‖² of an unbiased estimator from y = a @ x.ravel(order="F") + Gaussian noise.

    `structure` and `noise_cov` are as in `als`; all input is real. The result is infinite where the
    measurements do not determine the model's parameters.

    >>> import numpy as np, lrrepro as lr
    >>> round(lr.crb(np.eye(12), np.ones((4, 3)), rank=1), 6)  # 6 degrees of freedom, each with the variance 1
    6.0
    """
    x = checks.finite("x", x, ndim=2)
    sensing = Sensing.checked(a, x.shape)
    rank = checks.rank_for(sensing.shape, rank)
    n, p = sensing.shape
    # A linear structure can have far fewer parameters than the matrices of this rank have.
    jacobian_size = sensing.count * rank * (n + p - rank if structure is None else 1)
    with limits.room_for(2 * max(x.size, jacobian_size), f"the bound for a {n} × {p} matrix of rank {rank}"):
        prior = Structure.checked(structure, sensing.shape)
        whiten = Whitener.checked(noise_cov, sensing.count)
        jacobian = whiten(model_jacobian(sensing, x, rank, prior))
        gain = unit_of(jacobian)
        root = covariance_root(in_units(jacobian, gain))
    return math.inf if root is None else float(np.sum(root**2)) / gain / gain


def covariance_root(jacobian: Array) -> Array | None:
    """Return W with W Wᵀ = (Jᵀ J)⁻¹, or None if the information Jᵀ J is singular."""
    if len(jacobian) < jacobian.shape[1]:
        return None
    factor = well_conditioned_cholesky(jacobian.T @ jacobian, _SINGULAR)
    return None if factor is None else scipy.linalg.get_lapack_funcs("trtri", (factor,))(factor)[0]


def model_jacobian(sensing: Sensing, x: Array, rank: int, prior: Structure) -> Array:
    """Return A P, which says how the measurements change along each direction in which the model lets x move."""
    u, v = _singular_subspaces(x, rank, prior)
    if prior.basis is not None:
        return sensing.times(prior.basis) @ _linear_tangents(prior, u, v)  # eq. (6)
    if prior.psd:
        return _measured_psd_tangents(sensing, u)  # eq. (7)
    return _measured_tangents(sensing, u, v)  # eq. (5)


def _singular_subspaces(x: Array, rank: int, prior: Structure) -> tuple[Array, Array]:
    unit = unit_of(x)
    x = in_units(x, unit)
    u, s, v = svd(x)
    if s[rank - 1] <= _SINGULAR * s[0] or np.any(s[rank:] > _MODEL_TOLERANCE * s[0]):
        raise InputError(f"x must have rank {rank}, but its singular values begin {unit * s[: rank + 1]}")
    if np.linalg.norm(prior.project(x, rank) - x) > _MODEL_TOLERANCE * np.linalg.norm(x):
        raise InputError("x does not have the given structure")
    return u[:, :rank], v[:, :rank]


def _complement(basis: Array) -> Array:
    return np.linalg.qr(basis, mode="complete")[0][:, basis.shape[1] :]


def _measured_tangents(sensing: Sensing, u: Array, v: Array) -> Array:
    """Return A P, where P = [V₀ ⊗ I, V₁ ⊗ U₀]. The paper's middle block, U₀ ⊗ V₀, should read V₀ ⊗ U₀."""
    blocks = sensing.with_right(v).transpose(1, 2, 0), _against(_complement(v), sensing.with_left(u))
    return np.vstack([block.reshape(-1, sensing.count) for block in blocks]).T


def _measured_psd_tangents(sensing: Sensing, u: Array) -> Array:
    """Return A P for the symmetric tangents (uᵢ wᵀ + w uᵢᵀ) / √2 and uᵢ uᵢᵀ."""
    symmetric = (sensing.with_left(u) + sensing.with_right(u).transpose(0, 2, 1)) / math.sqrt(2)
    i, j = np.triu_indices(u.shape[1])
    inside = _against(u, symmetric)[i, j]
    inside[i == j] /= math.sqrt(2)
    return np.vstack([inside, _against(_complement(u), symmetric).reshape(-1, sensing.count)]).T


def _against(basis: Array, stack: Array) -> Array:
    """Return basis.T @ stack[k] for each k, with k as the last index, in one product of the stack's precision."""
    return np.tensordot(basis.T.astype(stack.dtype), stack.transpose(1, 2, 0), 1)


def _linear_tangents(prior: Structure, u: Array, v: Array) -> Array:
    """Return P in the structure's basis. It spans the matrices that also lie in the tangent space of (5)."""
    kept = _measured_tangents(Sensing(prior.basis.T, (len(u), len(v))), u, v)
    lost = np.eye(len(kept)) - kept @ kept.T
    if prior.psd:
        transposed = np.arange(len(u) ** 2).reshape(len(u), -1).T.ravel()
        skew = prior.basis - prior.basis[transposed]
        lost = lost + skew.T @ skew
    squares, directions = np.linalg.eigh(lost)
    return directions[:, squares < _MODEL_TOLERANCE**2]
