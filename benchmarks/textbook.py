"""The two peers that are no package: ALS as one would first write it in NumPy."""

import numpy as np

from lrrepro.linalg.arrays import Array


def dense_als(zero_filled: Array, mask: Array, rank: int, sweeps: int) -> tuple[Array, Array]:
    """One matrix product gives the normal equations of all rows."""

    def refit(values: Array, seen: Array, other: Array) -> Array:
        grams = (seen @ np.einsum("ja,jb->jab", other, other).reshape(len(other), -1)).reshape(-1, rank, rank)
        return np.linalg.solve(grams + 1e-9 * np.eye(rank), (values @ other)[..., None])[..., 0]

    right = np.random.default_rng(0).standard_normal((mask.shape[1], rank))
    for _ in range(sweeps):
        left = refit(zero_filled, mask, right)
        right = refit(zero_filled.T, mask.T, left)
    return left, right


def literal_psd_als(a: Array, y: Array, n: int, rank: int, sweeps: int) -> Array:
    """Algorithm 1 of Zachariah et al. for a positive semidefinite matrix, formula by formula."""

    def project(x: Array) -> Array:
        values, vectors = np.linalg.eigh((x + x.T) / 2)
        return (vectors[:, -rank:] * np.maximum(values[-rank:], 0)) @ vectors[:, -rank:].T

    u, s, _ = np.linalg.svd((a.T @ y).reshape(n, n, order="F"))
    left = u[:, :rank] * np.sqrt(s[:rank])
    for _ in range(sweeps):
        right = (np.linalg.pinv(a @ np.kron(np.eye(n), left)) @ y).reshape(rank, n, order="F")
        right = np.linalg.pinv(left) @ project(left @ right)
        left = (np.linalg.pinv(a @ np.kron(right.T, np.eye(n))) @ y).reshape(n, rank, order="F")
        left = project(left @ right) @ np.linalg.pinv(right)
    return left @ right
