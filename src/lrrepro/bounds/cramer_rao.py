"""The Cramér-Rao bounds (5), (6) and (7) of Zachariah, Sundin, Jansson and Chatterjee (2012).

A bound does not depend on how the model is parameterised. All three therefore equal tr((Pᵀ Aᵀ C⁻¹ A P)⁻¹)
for an orthonormal basis P of the model's tangent space at X, and differ only in that space.
"""

import math
from typing import Any

import numpy as np
import scipy.linalg
from scipy import sparse

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd, well_conditioned_cholesky
from lrrepro.measurements import checks
from lrrepro.measurements.general import Sensing, Whitener
from lrrepro.measurements.structure import Structure

_MODEL_TOLERANCE = 1e-6


def crb(a: Any, x: Any, rank: int, *, structure: Any = None, noise_cov: Any = 1.0) -> float:
    """The least E ‖X̂ − x‖² of an unbiased estimator from y = a @ x.ravel(order="F") + Gaussian noise.

    `structure` and `noise_cov` are as in `als`; all input is real. The result is infinite where the
    measurements do not determine the model's parameters.
    """
    x = checks.finite("x", x, ndim=2)
    sensing = Sensing.checked(a, x.shape)
    rank = checks.rank_for(sensing.shape, rank)
    prior = Structure.checked(structure, sensing.shape)
    whiten = Whitener.checked(noise_cov, sensing.count)
    return inverse_information_trace(whiten(model_jacobian(sensing, x, rank, prior)))


def inverse_information_trace(jacobian: Array) -> float:
    if len(jacobian) < jacobian.shape[1]:
        return math.inf
    factor = well_conditioned_cholesky(jacobian.T @ jacobian, 1e-13)
    return math.inf if factor is None else float(np.sum(scipy.linalg.lapack.dtrtri(factor)[0] ** 2))


def model_jacobian(sensing: Sensing, x: Array, rank: int, prior: Structure) -> Array:
    """A P: how the measurements change along each direction in which the model lets x move."""
    u, v = _singular_subspaces(x, rank, prior)
    if prior.basis is not None:
        return sensing.a @ _linear_tangents(prior, u, v)  # eq. (6)
    if prior.psd:
        return _measured_psd_tangents(sensing, u)  # eq. (7)
    return _measured_tangents(sensing, u, v)  # eq. (5)


def _singular_subspaces(x: Array, rank: int, prior: Structure) -> tuple[Array, Array]:
    u, s, v = svd(x)
    if s[rank - 1] <= 1e-13 * s[0] or np.any(s[rank:] > _MODEL_TOLERANCE * s[0]):
        raise InputError(f"x must have rank {rank}, but its singular values begin {s[: rank + 1]}")
    if np.linalg.norm(prior.project(x, rank) - x) > _MODEL_TOLERANCE * np.linalg.norm(x):
        raise InputError("x does not have the given structure")
    return u[:, :rank], v[:, :rank]


def _complement(basis: Array) -> Array:
    return np.linalg.qr(basis, mode="complete")[0][:, basis.shape[1] :]


def _measured_tangents(sensing: Sensing, u: Array, v: Array) -> Array:
    """A P, where P = [V₀ ⊗ I, V₁ ⊗ U₀]. The paper's middle block, U₀ ⊗ V₀, should read V₀ ⊗ U₀."""
    blocks = sensing.with_right(v), _complement(v).T @ sensing.with_left(u)
    return np.hstack([block.reshape(sensing.count, -1) for block in blocks])


def _measured_psd_tangents(sensing: Sensing, u: Array) -> Array:
    """A P for the symmetric tangents (uᵢ wᵀ + w uᵢᵀ) / √2 and uᵢ uᵢᵀ."""
    symmetric = (sensing.with_right(u) + sensing.with_left(u).transpose(0, 2, 1)) / math.sqrt(2)
    i, j = np.triu_indices(u.shape[1])
    inside = (symmetric @ u)[:, i, j] / np.where(i == j, math.sqrt(2), 1.0)
    return np.hstack([inside, (symmetric @ _complement(u)).reshape(sensing.count, -1)])


def _linear_tangents(prior: Structure, u: Array, v: Array) -> Array:
    """P for the structured matrices that keep the rank to first order: U₁ᵀ mat(S θ) V₁ = 0."""
    basis = prior.basis.toarray() if sparse.issparse(prior.basis) else prior.basis
    matrices = basis.T.reshape(-1, len(v), len(u))
    violations = [_complement(v).T @ matrices @ _complement(u)]
    if prior.psd:
        violations.append(matrices - matrices.transpose(0, 2, 1))
    flat = np.hstack([violation.reshape(len(matrices), -1) for violation in violations])
    squares, directions = np.linalg.eigh(flat @ flat.T)
    return basis @ directions[:, squares < _MODEL_TOLERANCE**2]
