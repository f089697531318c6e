"""Matrices held as two thin factors."""

from typing import NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import jacobi_svd, svd


class Factored(NamedTuple):
    """The matrix left @ right.conj().T."""

    left: Array
    right: Array

    @classmethod
    def zeros(cls, shape: tuple[int, int]) -> "Factored":
        return cls(np.zeros((shape[0], 0)), np.zeros((shape[1], 0)))

    @property
    def rank(self) -> int:
        return self.left.shape[1]

    def to_dense(self) -> Array:
        return self.left @ self.right.conj().T

    def scaled(self, factor: float) -> "Factored":
        return Factored(factor * self.left, self.right)

    def plus(self, other: "Factored", weight: float = 1.0) -> "Factored":
        return Factored(np.hstack([self.left, weight * other.left]), np.hstack([self.right, other.right]))

    def norm(self) -> float:
        """Return the Frobenius norm. It takes a QR, because Gram matrices lose a difference below 1e-8 of its terms."""
        if self.rank == 0:
            return 0.0
        triangle = np.asarray(np.linalg.qr(self.right, mode="r"))
        return float(np.linalg.norm(self.left @ triangle.conj().T))

    def distance(self, other: "Factored") -> float:
        return self.plus(other, -1.0).norm()

    def canonical(self) -> "Factored":
        """Return the same matrix as (U Σ, V). The values descend, none is zero, and each column of V peaks above 0."""
        if self.rank == 0:
            return self
        basis, triangle = np.linalg.qr(self.right)
        u, s, v = svd(self.left @ triangle.conj().T)
        keep = s > s[0] * np.finfo(float).eps * max(len(self.left), len(self.right))
        return _with_positive_peaks((u * s)[:, keep], basis @ v[:, keep])


class GradedColumns(Factored):
    """A real matrix whose columns may differ in size by any factor, as those of a table do."""

    def canonical(self) -> Factored:
        """Each column keeps its own relative accuracy. The usual SVD's errors are relative to the largest."""
        sizes = np.linalg.norm(self.right * np.linalg.norm(self.left, axis=0), axis=1, keepdims=True)
        left, right = Factored(self.left, self.right / np.where(sizes > 0, sizes, 1.0)).canonical()
        if left.shape[1] == 0:
            return Factored(left, right)
        values = np.linalg.norm(left, axis=0)
        v, s, turn = jacobi_svd(right * values * sizes)
        return _with_positive_peaks(left / values @ turn * s, v)


def degrees_of_freedom(shape: tuple[int, int], rank: int) -> int:
    return rank * (shape[0] + shape[1] - rank)


def _with_positive_peaks(left: Array, right: Array) -> Factored:
    peaks = right[np.abs(right).argmax(axis=0), np.arange(right.shape[1])]
    phases = np.abs(peaks) / peaks
    return Factored(left * phases, right * phases)
